/** Stands in a bundle for a module that is imported but never used. */
export {};
