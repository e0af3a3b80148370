void main(void) {
    string greeting;
    greeting = "hello";
    write(greeting);
}
