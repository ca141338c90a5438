define i8 @f() {
  %a = add i8 100, 27
  %b = add i8 %a, 1
  %c = sdiv i32 -7, 2
  ret i8 %b
}
