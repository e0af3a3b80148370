void main(void) {
    writeln("done");
}
