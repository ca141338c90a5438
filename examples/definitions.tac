// Six definitions of three variables. Try --analysis reaching --definitions named.
      low := 0
      high := n
      hits := 0
loop: if low >= high goto done
      low := low + 1
      if low > k goto wide
      hits := hits + 1
      goto loop
wide: high := high - 2
      goto loop
done: print hits
