void all(string a, string b) {
    write(a < b); write(a <= b); write(a == b); write(a != b); write(a >= b); write(a > b);
    writeln();
}

void main(void) {
    string unset;
    all("ab", "abc"); all("same", "same"); all("a", "B"); all("é", "z"); all(unset, ""); all("10", "9");
}
