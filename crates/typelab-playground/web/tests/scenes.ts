// A link to each view and page, with something worth seeing in it.

import { link } from "./visit";

const POINTERS = `void swap(int *p, int *q) {
  int t;
  t = *p; *p = *q; *q = t;
}
int sum(int a[], int n) {
  if (n == 0) return 0;
  return a[n - 1] + sum(a, n - 1);
}
void main(void) {
  int a[4]; int x;
  a[0] = 3; a[2] = 5; x = 9;
  write(sum(a, 2));
  swap(&a[2], &x);
}`;

const FAULTY =
  "int count = 0;\nfloat half(int n) return n / 2.0;\ncount = half(3);\nput cuont + 1;\n";

export const SCENES: Record<string, string> = {
  derivation: "#view=derivation",
  problems: link({ lang: "cuppa4", code: FAULTY }),
  tree: "#view=tree",
  symbols: link({ lang: "bpl", code: POINTERS, view: "symbols" }),
  tokens: "#view=tokens",
  listings: "#lang=yasl&view=listings",
  steps: link({ lang: "bpl", code: POINTERS, view: "steps", step: 14 }),
  checker: "#view=checker&step=11",
  compare: "#page=compare&shown=spl&shown=cuppa4&shown=bpl",
  lattices: "#page=lattices",
  practice: "#page=practice&kind=find-error&answer=1",
  across: "#page=practice&kind=which-accept",
  proving:
    "#page=practice&kind=fill-derivation&answer=put&answer=&answer=add&answer=int&answer=call&answer=int&answer=name&answer=float",
};

/** There once any scene is drawn. */
export const DRAWN = "#view[aria-busy=false], .answer button, .hasse, .marked-row";
