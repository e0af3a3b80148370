string *g;
void leak(string s) { g = &s; write(*g); }

void main(void) {
    leak("alive");
    write(*g);
}
