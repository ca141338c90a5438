void divide(void) {
    int quotient = -9 / 4;
    int remainder = -9 % 4;
}
