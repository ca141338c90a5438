t1 = a * b
param t1
param c
t2 = call f, 2
return t2
