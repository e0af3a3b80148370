void show(void) { write(1); }
void main(void) {
    show(); write(2); show();
}
