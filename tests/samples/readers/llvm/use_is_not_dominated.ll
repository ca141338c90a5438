define i32 @f(i1 %c) {
entry:
  br i1 %c, label %set, label %join
set:
  %v = add i32 1, 2
  br label %join
join:
  ret i32 %v
}
