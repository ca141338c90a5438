class Width {
    static void overflow() {
        int most = 2147483647;
        int past = most + 1;
        byte small = 127;
        small++;
    }
}
