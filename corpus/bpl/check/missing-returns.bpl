int never(void) { }
string sometimes(int n) { if (n) return "yes"; }
int looping(int n) { while (n) return n; }
int always(int n) { if (n) { return 1; } else return 2; }
int main(void) { never(); write(always(1)); }
