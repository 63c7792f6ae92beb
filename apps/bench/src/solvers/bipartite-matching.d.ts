declare module "bipartite-matching" {
  export default function bipartiteMatching(leftCount: number, rightCount: number, edges: number[][]): number[][];
}
