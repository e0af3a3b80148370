void main(void) {
    write("tab\there\nback\\slash\\n");
    write("100% %d %s %n");
    write("# ; /* café */ \\");
}
