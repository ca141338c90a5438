def divide():
    quotient = -9 // 4
    remainder = -9 % 4
    fraction = 8 / 4
