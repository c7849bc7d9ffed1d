;; The bucket step on 32-bit numbers, for simd-buckets.ts. Every parameter but $n and $count is an address.
;; After a change, rewrite simd-binary.ts with: npx vitest run test/shuffle/buckets.test.ts --update
;;
;; Memory:    0  the cipher's 16 input words, each four times over: a lane for each block
;;          256  the rounds' result, in the same layout
;;          512  the 16 input words of block 0, from the caller
;;          576  the last 64 words made, in order
;;         1024  for each bucket, the address of its next number
(module
  (import "buckets" "memory" (memory 1))

  ;; Writes 0 to $count - 1, and up to three more.
  (func (export "number") (param $at i32) (param $count i32)
    (local $next v128)
    (local.set $next (v128.const i32x4 0 1 2 3))
    (loop $four
      (v128.store (local.get $at) (local.get $next))
      (local.set $next (i32x4.add (local.get $next) (v128.const i32x4 4 4 4 4)))
      (local.set $at (i32.add (local.get $at) (i32.const 16)))
      (br_if $four (i32.gt_s (local.tee $count (i32.sub (local.get $count) (i32.const 4))) (i32.const 0)))))

  ;; Adds each number to the bucket that its label names. There is at least one.
  (func (export "deal") (param $number i32) (param $label i32) (param $count i32)
    (local $cursor i32) (local $to i32)
    (loop $one
      (local.set $cursor (i32.shl (i32.load8_u (local.get $label)) (i32.const 2)))
      (i32.store (local.tee $to (i32.load offset=1024 (local.get $cursor))) (i32.load (local.get $number)))
      (i32.store offset=1024 (local.get $cursor) (i32.add (local.get $to) (i32.const 4)))
      (local.set $number (i32.add (local.get $number) (i32.const 4)))
      (local.set $label (i32.add (local.get $label) (i32.const 1)))
      (br_if $one (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; The seed format's Fisher-Yates, on ChaCha20 blocks made four at a time.
  (func (export "shuffle") (param $start i32) (param $n i32)
    (local $x0 v128) (local $x1 v128) (local $x2 v128) (local $x3 v128)
    (local $x4 v128) (local $x5 v128) (local $x6 v128) (local $x7 v128)
    (local $x8 v128) (local $x9 v128) (local $x10 v128) (local $x11 v128)
    (local $x12 v128) (local $x13 v128) (local $x14 v128) (local $x15 v128)
    (local $at i32) (local $stop i32) (local $rounds i32) (local $first i32) (local $second i32)
    (local $partner i32) (local $end i32) (local $less i32) (local $product i64)

    (if (i32.lt_u (local.get $n) (i32.const 2)) (then return))
    (loop $spread
      (v128.store (i32.shl (local.get $at) (i32.const 2)) (v128.load32_splat offset=512 (local.get $at)))
      (br_if $spread (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (i32.const 64))))
    ;; Word 12 counts the blocks.
    (v128.store (i32.const 192) (v128.const i32x4 0 1 2 3))
    (local.set $end (i32.add (local.get $start) (i32.shl (local.get $n) (i32.const 2))))

    ;; How many bytes of the 64 words are spent: all, as none has been made yet.
    (local.set $at (i32.const 256))
    (loop $blocks
      (local.set $x0 (v128.load (i32.const 0))) (local.set $x1 (v128.load (i32.const 16)))
      (local.set $x2 (v128.load (i32.const 32))) (local.set $x3 (v128.load (i32.const 48)))
      (local.set $x4 (v128.load (i32.const 64))) (local.set $x5 (v128.load (i32.const 80)))
      (local.set $x6 (v128.load (i32.const 96))) (local.set $x7 (v128.load (i32.const 112)))
      (local.set $x8 (v128.load (i32.const 128))) (local.set $x9 (v128.load (i32.const 144)))
      (local.set $x10 (v128.load (i32.const 160))) (local.set $x11 (v128.load (i32.const 176)))
      (local.set $x12 (v128.load (i32.const 192))) (local.set $x13 (v128.load (i32.const 208)))
      (local.set $x14 (v128.load (i32.const 224))) (local.set $x15 (v128.load (i32.const 240)))
      (local.set $rounds (i32.const 0))
      (loop $double_round
        ;; RFC 8439, section 2.1, a step a line: add, xor, rotate. A swizzle rotates by whole bytes.
        ;; Columns.
        local.get $x0 local.get $x4 i32x4.add local.tee $x0 local.get $x12 v128.xor v128.const i32x4 0x01000302 0x05040706 0x09080b0a 0x0d0c0f0e i8x16.swizzle local.set $x12
        local.get $x8 local.get $x12 i32x4.add local.tee $x8 local.get $x4 v128.xor local.tee $x4 i32.const 12 i32x4.shl local.get $x4 i32.const 20 i32x4.shr_u v128.or local.set $x4
        local.get $x0 local.get $x4 i32x4.add local.tee $x0 local.get $x12 v128.xor v128.const i32x4 0x02010003 0x06050407 0x0a09080b 0x0e0d0c0f i8x16.swizzle local.set $x12
        local.get $x8 local.get $x12 i32x4.add local.tee $x8 local.get $x4 v128.xor local.tee $x4 i32.const 7 i32x4.shl local.get $x4 i32.const 25 i32x4.shr_u v128.or local.set $x4
        local.get $x1 local.get $x5 i32x4.add local.tee $x1 local.get $x13 v128.xor v128.const i32x4 0x01000302 0x05040706 0x09080b0a 0x0d0c0f0e i8x16.swizzle local.set $x13
        local.get $x9 local.get $x13 i32x4.add local.tee $x9 local.get $x5 v128.xor local.tee $x5 i32.const 12 i32x4.shl local.get $x5 i32.const 20 i32x4.shr_u v128.or local.set $x5
        local.get $x1 local.get $x5 i32x4.add local.tee $x1 local.get $x13 v128.xor v128.const i32x4 0x02010003 0x06050407 0x0a09080b 0x0e0d0c0f i8x16.swizzle local.set $x13
        local.get $x9 local.get $x13 i32x4.add local.tee $x9 local.get $x5 v128.xor local.tee $x5 i32.const 7 i32x4.shl local.get $x5 i32.const 25 i32x4.shr_u v128.or local.set $x5
        local.get $x2 local.get $x6 i32x4.add local.tee $x2 local.get $x14 v128.xor v128.const i32x4 0x01000302 0x05040706 0x09080b0a 0x0d0c0f0e i8x16.swizzle local.set $x14
        local.get $x10 local.get $x14 i32x4.add local.tee $x10 local.get $x6 v128.xor local.tee $x6 i32.const 12 i32x4.shl local.get $x6 i32.const 20 i32x4.shr_u v128.or local.set $x6
        local.get $x2 local.get $x6 i32x4.add local.tee $x2 local.get $x14 v128.xor v128.const i32x4 0x02010003 0x06050407 0x0a09080b 0x0e0d0c0f i8x16.swizzle local.set $x14
        local.get $x10 local.get $x14 i32x4.add local.tee $x10 local.get $x6 v128.xor local.tee $x6 i32.const 7 i32x4.shl local.get $x6 i32.const 25 i32x4.shr_u v128.or local.set $x6
        local.get $x3 local.get $x7 i32x4.add local.tee $x3 local.get $x15 v128.xor v128.const i32x4 0x01000302 0x05040706 0x09080b0a 0x0d0c0f0e i8x16.swizzle local.set $x15
        local.get $x11 local.get $x15 i32x4.add local.tee $x11 local.get $x7 v128.xor local.tee $x7 i32.const 12 i32x4.shl local.get $x7 i32.const 20 i32x4.shr_u v128.or local.set $x7
        local.get $x3 local.get $x7 i32x4.add local.tee $x3 local.get $x15 v128.xor v128.const i32x4 0x02010003 0x06050407 0x0a09080b 0x0e0d0c0f i8x16.swizzle local.set $x15
        local.get $x11 local.get $x15 i32x4.add local.tee $x11 local.get $x7 v128.xor local.tee $x7 i32.const 7 i32x4.shl local.get $x7 i32.const 25 i32x4.shr_u v128.or local.set $x7
        ;; Diagonals.
        local.get $x0 local.get $x5 i32x4.add local.tee $x0 local.get $x15 v128.xor v128.const i32x4 0x01000302 0x05040706 0x09080b0a 0x0d0c0f0e i8x16.swizzle local.set $x15
        local.get $x10 local.get $x15 i32x4.add local.tee $x10 local.get $x5 v128.xor local.tee $x5 i32.const 12 i32x4.shl local.get $x5 i32.const 20 i32x4.shr_u v128.or local.set $x5
        local.get $x0 local.get $x5 i32x4.add local.tee $x0 local.get $x15 v128.xor v128.const i32x4 0x02010003 0x06050407 0x0a09080b 0x0e0d0c0f i8x16.swizzle local.set $x15
        local.get $x10 local.get $x15 i32x4.add local.tee $x10 local.get $x5 v128.xor local.tee $x5 i32.const 7 i32x4.shl local.get $x5 i32.const 25 i32x4.shr_u v128.or local.set $x5
        local.get $x1 local.get $x6 i32x4.add local.tee $x1 local.get $x12 v128.xor v128.const i32x4 0x01000302 0x05040706 0x09080b0a 0x0d0c0f0e i8x16.swizzle local.set $x12
        local.get $x11 local.get $x12 i32x4.add local.tee $x11 local.get $x6 v128.xor local.tee $x6 i32.const 12 i32x4.shl local.get $x6 i32.const 20 i32x4.shr_u v128.or local.set $x6
        local.get $x1 local.get $x6 i32x4.add local.tee $x1 local.get $x12 v128.xor v128.const i32x4 0x02010003 0x06050407 0x0a09080b 0x0e0d0c0f i8x16.swizzle local.set $x12
        local.get $x11 local.get $x12 i32x4.add local.tee $x11 local.get $x6 v128.xor local.tee $x6 i32.const 7 i32x4.shl local.get $x6 i32.const 25 i32x4.shr_u v128.or local.set $x6
        local.get $x2 local.get $x7 i32x4.add local.tee $x2 local.get $x13 v128.xor v128.const i32x4 0x01000302 0x05040706 0x09080b0a 0x0d0c0f0e i8x16.swizzle local.set $x13
        local.get $x8 local.get $x13 i32x4.add local.tee $x8 local.get $x7 v128.xor local.tee $x7 i32.const 12 i32x4.shl local.get $x7 i32.const 20 i32x4.shr_u v128.or local.set $x7
        local.get $x2 local.get $x7 i32x4.add local.tee $x2 local.get $x13 v128.xor v128.const i32x4 0x02010003 0x06050407 0x0a09080b 0x0e0d0c0f i8x16.swizzle local.set $x13
        local.get $x8 local.get $x13 i32x4.add local.tee $x8 local.get $x7 v128.xor local.tee $x7 i32.const 7 i32x4.shl local.get $x7 i32.const 25 i32x4.shr_u v128.or local.set $x7
        local.get $x3 local.get $x4 i32x4.add local.tee $x3 local.get $x14 v128.xor v128.const i32x4 0x01000302 0x05040706 0x09080b0a 0x0d0c0f0e i8x16.swizzle local.set $x14
        local.get $x9 local.get $x14 i32x4.add local.tee $x9 local.get $x4 v128.xor local.tee $x4 i32.const 12 i32x4.shl local.get $x4 i32.const 20 i32x4.shr_u v128.or local.set $x4
        local.get $x3 local.get $x4 i32x4.add local.tee $x3 local.get $x14 v128.xor v128.const i32x4 0x02010003 0x06050407 0x0a09080b 0x0e0d0c0f i8x16.swizzle local.set $x14
        local.get $x9 local.get $x14 i32x4.add local.tee $x9 local.get $x4 v128.xor local.tee $x4 i32.const 7 i32x4.shl local.get $x4 i32.const 25 i32x4.shr_u v128.or local.set $x4

        (local.set $rounds (i32.add (local.get $rounds) (i32.const 1)))
        ;; The rounds mostly wait for one another, so a tenth of the words from the turn before are spent in the meantime,
        ;; which saves a fifth of the time. 10 * 205 >> 3 is 256.
        (local.set $stop (i32.shr_u (i32.mul (local.get $rounds) (i32.const 205)) (i32.const 3)))
        (if (i32.lt_u (local.get $at) (local.get $stop))
          (then
            (loop $word
              (local.set $first (i32.load offset=576 (local.get $at)))
              (block $rejected
                (if (i32.gt_u (local.get $n) (i32.const 4096))
                  (then
                    ;; below(n). In a swap, the inner store runs after both loads and before the outer store.
                    (local.set $product (i64.mul (i64.extend_i32_u (local.get $first)) (i64.extend_i32_u (local.get $n))))
                    (if (i32.lt_u (local.tee $first (i32.wrap_i64 (local.get $product))) (local.get $n))
                      (then (br_if $rejected (i32.lt_u (local.get $first) (i32.rem_u (i32.sub (i32.const 0) (local.get $n)) (local.get $n))))))
                    (local.set $partner (i32.add (local.get $start) (i32.shl (i32.wrap_i64 (i64.shr_u (local.get $product) (i64.const 32))) (i32.const 2))))
                    (i32.store (local.tee $end (i32.sub (local.get $end) (i32.const 4))) (i32.load (local.get $partner))
                      (i32.store (local.get $partner) (i32.load (local.get $end))))
                    (local.set $n (i32.sub (local.get $n) (i32.const 1))))
                  (else
                    ;; pair(n)
                    (local.set $second (i32.mul (i32.shr_u (local.get $first) (i32.const 16)) (local.tee $less (i32.sub (local.get $n) (i32.const 1)))))
                    (local.set $first (i32.mul (i32.and (local.get $first) (i32.const 0xffff)) (local.get $n)))
                    (if (i32.lt_u (i32.and (local.get $first) (i32.const 0xffff)) (local.get $n))
                      (then (br_if $rejected (i32.lt_u (i32.and (local.get $first) (i32.const 0xffff)) (i32.rem_u (i32.const 0x10000) (local.get $n))))))
                    (if (i32.lt_u (i32.and (local.get $second) (i32.const 0xffff)) (local.get $less))
                      (then (br_if $rejected (i32.lt_u (i32.and (local.get $second) (i32.const 0xffff)) (i32.rem_u (i32.const 0x10000) (local.get $less))))))
                    (local.set $partner (i32.add (local.get $start) (i32.shl (i32.shr_u (local.get $first) (i32.const 16)) (i32.const 2))))
                    (i32.store (local.tee $end (i32.sub (local.get $end) (i32.const 4))) (i32.load (local.get $partner))
                      (i32.store (local.get $partner) (i32.load (local.get $end))))
                    (local.set $partner (i32.add (local.get $start) (i32.shl (i32.shr_u (local.get $second) (i32.const 16)) (i32.const 2))))
                    (i32.store (local.tee $end (i32.sub (local.get $end) (i32.const 4))) (i32.load (local.get $partner))
                      (i32.store (local.get $partner) (i32.load (local.get $end))))
                    (if (i32.lt_u (local.tee $n (i32.sub (local.get $n) (i32.const 2))) (i32.const 2)) (then return)))))
              (br_if $word (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $stop))))))
        (br_if $double_round (i32.lt_u (local.get $rounds) (i32.const 10))))
      (v128.store (i32.const 256) (local.get $x0)) (v128.store (i32.const 272) (local.get $x1))
      (v128.store (i32.const 288) (local.get $x2)) (v128.store (i32.const 304) (local.get $x3))
      (v128.store (i32.const 320) (local.get $x4)) (v128.store (i32.const 336) (local.get $x5))
      (v128.store (i32.const 352) (local.get $x6)) (v128.store (i32.const 368) (local.get $x7))
      (v128.store (i32.const 384) (local.get $x8)) (v128.store (i32.const 400) (local.get $x9))
      (v128.store (i32.const 416) (local.get $x10)) (v128.store (i32.const 432) (local.get $x11))
      (v128.store (i32.const 448) (local.get $x12)) (v128.store (i32.const 464) (local.get $x13))
      (v128.store (i32.const 480) (local.get $x14)) (v128.store (i32.const 496) (local.get $x15))
      (local.set $at (i32.const 64))
      (loop $add_input
        (local.set $first (i32.shl (local.tee $at (i32.sub (local.get $at) (i32.const 4))) (i32.const 2)))
        (local.set $x0 (i32x4.add (v128.load offset=256 (local.get $first)) (v128.load (local.get $first))))
        (v128.store32_lane offset=576 0 (local.get $at) (local.get $x0))
        (v128.store32_lane offset=640 1 (local.get $at) (local.get $x0))
        (v128.store32_lane offset=704 2 (local.get $at) (local.get $x0))
        (v128.store32_lane offset=768 3 (local.get $at) (local.get $x0))
        (br_if $add_input (local.get $at)))
      (v128.store (i32.const 192) (i32x4.add (v128.load (i32.const 192)) (v128.const i32x4 4 4 4 4)))
      (br $blocks))))
