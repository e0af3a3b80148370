void main(void) {
    write("a\rb");
    write("say \"hi\"");
}
