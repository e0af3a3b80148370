int f(void) { write("f"); }
string g(void) { write("g"); }

int main(void) {
    f();
    (g());
}
