r = 6 ^ 3 & 5 ^ 8 & 12 & 9
print(r)
