/** What a destination does with each record. The IDs are the fields by which it finds a record that exists. */
export class WriteOperation {
  /** Adds the record as a new one. */
  public static insert(ids?: string[]): WriteOperation {
    return new WriteOperation('INSERT', ids);
  }

  /** Changes the record that has the same IDs. */
  public static update(ids: string[]): WriteOperation {
    return new WriteOperation('UPDATE', ids);
  }

  /** Updates the record, or inserts it if there is none. */
  public static upsert(ids: string[]): WriteOperation {
    return new WriteOperation('UPSERT', ids);
  }

  /** Removes the record that has the same IDs. */
  public static delete(ids: string[]): WriteOperation {
    return new WriteOperation('DELETE', ids);
  }

  private constructor(
    /** The value of `WriteOperationType`. */
    public readonly type: string,
    /** The fields by which a record is found. */
    public readonly ids: string[] | undefined,
  ) {}
}
