;; The two loops that touch every byte, 16 bytes at a time. plain-kernels.ts has the same in JavaScript.
;; After a change, rewrite simd-binary.ts with: npx vitest run test/lines/kernels.test.ts --update
(module
  (import "stage" "memory" (memory 1))
  ;; Addresses. The source is at 0.
  (import "stage" "target" (global $target i32))
  (import "stage" "bounds" (global $bounds i32))
  (import "stage" "order" (global $order i32))

  (func (export "split") (param $at i32) (param $end i32) (param $terminator i32) (result i32)
    (local $pattern v128) (local $found i32) (local $left i32) (local $last i32)
    (local.set $pattern (i8x16.splat (local.get $terminator)))
    (local.set $last (global.get $bounds))
    (block $done
      (loop $turn
        (local.set $left (i32.sub (local.get $end) (local.get $at)))
        (br_if $done (i32.le_s (local.get $left) (i32.const 0)))
        ;; A bit for each of the next 32 bytes that matches, leaving out any past the end.
        (local.set $found
          (i32.or
            (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (local.get $pattern)))
            (i32.shl (i8x16.bitmask (i8x16.eq (v128.load offset=16 (local.get $at)) (local.get $pattern))) (i32.const 16))))
        (if (i32.lt_s (local.get $left) (i32.const 32))
          (then
            (local.set $found
              (i32.and (local.get $found) (i32.sub (i32.shl (i32.const 1) (local.get $left)) (i32.const 1))))))
        ;; A bound is written even if none was found, and then not kept, so most turns have no branch to mispredict.
        (loop $ending
          (i32.store offset=4 (local.get $last)
            (i32.add (i32.add (local.get $at) (i32.ctz (local.get $found))) (i32.const 1)))
          (local.set $last (i32.add (local.get $last) (i32.shl (i32.ne (local.get $found) (i32.const 0)) (i32.const 2))))
          (br_if $ending (local.tee $found (i32.and (local.get $found) (i32.sub (local.get $found) (i32.const 1))))))
        (local.set $at (i32.add (local.get $at) (i32.const 32)))
        (br $turn)))
    (i32.shr_u (i32.sub (local.get $last) (global.get $bounds)) (i32.const 2)))

  (func (export "gather") (param $index i32) (param $count i32) (param $room i32) (result i32 i32)
    (local $filled i32) (local $bound i32) (local $from i32) (local $to i32) (local $end i32) (local $length i32)
    (block $done
      (loop $piece
        (br_if $done (i32.ge_u (local.get $index) (local.get $count)))
        (local.set $bound
          (i32.add (global.get $bounds)
            (i32.shl (i32.load (i32.add (global.get $order) (i32.shl (local.get $index) (i32.const 2)))) (i32.const 2))))
        (local.set $from (i32.load (local.get $bound)))
        (local.set $end (i32.load offset=4 (local.get $bound)))
        (local.set $length (i32.sub (local.get $end) (local.get $from)))
        (br_if $done (i32.gt_u (i32.add (local.get $filled) (local.get $length)) (local.get $room)))
        (local.set $to (i32.add (global.get $target) (local.get $filled)))
        ;; 64 bytes a turn, so most lines take one. The next piece overwrites the excess.
        (loop $bytes
          (v128.store (local.get $to) (v128.load (local.get $from)))
          (v128.store offset=16 (local.get $to) (v128.load offset=16 (local.get $from)))
          (v128.store offset=32 (local.get $to) (v128.load offset=32 (local.get $from)))
          (v128.store offset=48 (local.get $to) (v128.load offset=48 (local.get $from)))
          (local.set $to (i32.add (local.get $to) (i32.const 64)))
          (br_if $bytes (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 64))) (local.get $end))))
        (local.set $filled (i32.add (local.get $filled) (local.get $length)))
        (local.set $index (i32.add (local.get $index) (i32.const 1)))
        (br $piece)))
    (local.get $index)
    (local.get $filled)))
