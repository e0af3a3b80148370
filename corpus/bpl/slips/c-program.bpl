#include <stdio.h>
int main() {
  int x = 1;
  printf("%d", x);
}
