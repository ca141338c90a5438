int poke(void) {
    int cell = 1;
    int *p = &cell;
    *p = 2;
    return cell;
}
