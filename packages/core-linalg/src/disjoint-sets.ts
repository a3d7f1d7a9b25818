/** Union-find on the numbers below `size`, with path halving. @internal */
export class DisjointSets {
  private readonly parent: number[];

  constructor(size: number) {
    this.parent = Array.from({ length: size }, (_, k) => k);
  }

  /** The member that stands for the set of `member`. */
  find(member: number): number {
    const { parent } = this;
    let k = member;
    while (parent[k] !== k) k = parent[k] = parent[parent[k]];
    return k;
  }

  /** Puts the set of `i` into that of `j`. */
  join(i: number, j: number): void {
    this.parent[this.find(i)] = this.find(j);
  }
}
