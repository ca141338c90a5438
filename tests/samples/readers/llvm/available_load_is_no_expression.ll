define i64 @f(ptr %p, i32 %a) {
  %slot = alloca i32, align 4
  %x = load i32, ptr %p, align 4
  %y = freeze i32 %x
  %z = mul i32 %y, %a
  %w = sext i32 %z to i64
  br label %end
end:
  ret i64 %w
}
