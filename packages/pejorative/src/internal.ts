// Building blocks for the other packages. Any release may change or remove them.
export {};
