int g;
void set(void) { g = 2; }
void main(void) {
    g = 1; set(); write(g);
}
