(* What the dialects do alike with numbers: the bits of an integer of any size, and the digits of a float.
   The callers check the types of the arguments.)

(* Long integers are taken apart in pieces that any word can hold.)
(\CONSTANTS (PIECE.BITS 30) (PIECE.RANGE 1073741824) (FLOAT.BITS 27))

(DEFINEQ

(\BIG.MOD
  (LAMBDA (N MODULUS)
    (* What N has above a multiple of the positive MODULUS.)
    (SETQ N (REMAINDER N MODULUS))
    (COND ((LESSP N 0) (PLUS N MODULUS))
          (T N))))

(\BIG.SHIFT
  (LAMBDA (N PLACES)
    (* N times 2 to the power PLACES, rounded down.)
    (COND ((IGREATERP PLACES 4000000) (\ERROR ER.ARRAYSFULL NIL))
          ((IGEQ PLACES 0) (TIMES N (\BIG.POWER 2 PLACES)))
          ((ILESSP PLACES (ITIMES -35 (ADD1 (\BIG.LENGTH (\BIG.MAGNITUDE N))))) (COND ((LESSP N 0) -1) (T 0)))
          ((FIXP N) (LSH N PLACES))
          (T (SETQ PLACES (\BIG.POWER 2 (IMINUS PLACES)))
             (QUOTIENT (DIFFERENCE N (\BIG.MOD N PLACES)) PLACES)))))

(\BIG.BITWISE
  (LAMBDA (OP X Y)
    (* LOGAND, LOGOR or LOGXOR of two integers, in two's complement.)
    (COND ((AND (FIXP X) (FIXP Y)) (APPLY* OP X Y))
          (T (PLUS (APPLY* OP (\BIG.MOD X PIECE.RANGE) (\BIG.MOD Y PIECE.RANGE))
                   (TIMES (\BIG.BITWISE OP (\BIG.SHIFT X (IMINUS PIECE.BITS))
                                        (\BIG.SHIFT Y (IMINUS PIECE.BITS)))
                          PIECE.RANGE))))))

(\FLOAT.SHORTEST
  (LAMBDA (X)
    (* (digits . e), such that 0.digitsEe reads as the positive float X. Seven digits are tried first, then
       as many more as that takes.)
    (PROG ((COUNT 7) DECIMAL)
      NEXT (SETQ DECIMAL (\FLOAT.DIGITS X COUNT))
          (AND (OR (EQ COUNT 10)
                   (EQP X (MKATOM (CONCAT "0." (CAR DECIMAL) "E" (\BIG.TEXT (CDR DECIMAL) 10)))))
               (RETURN DECIMAL))
          (SETQ COUNT (ADD1 COUNT))
          (GO NEXT))))

(\FLOAT.DIGITS
  (LAMBDA (X COUNT)
    (* (digits . e): the exact value of the positive float X, rounded to COUNT digits, is 0.digitsEe.
       Zeros at the end are dropped. COUNT is from 1 to 10.)
    (PROG ((SCALE (IDIFFERENCE (\FEXPONENT X) FLOAT.BITS)) EXACT DIGITS E)
          (SETQ EXACT (\BIG.TEXT (TIMES (FIX (\FSCALE X (IMINUS SCALE)))
                                        (COND ((ILESSP SCALE 0) (\BIG.POWER 5 (IMINUS SCALE)))
                                              (T (\BIG.POWER 2 SCALE))))
                                 10))
          (SETQ DIGITS (\BIG.PARSE (SUBSTRING (CONCAT EXACT "000") 1 (ADD1 COUNT)) 10))
          (SETQ DIGITS (\BIG.TEXT (QUOTIENT (PLUS DIGITS 5) 10) 10))
          (SETQ E (IPLUS (NCHARS EXACT) (IMIN SCALE 0) (NCHARS DIGITS) (IMINUS COUNT)))
      TRIM (OR (EQ (NTHCHARCODE DIGITS -1) CH.ZERO) (RETURN (CONS DIGITS E)))
          (GLC DIGITS)
          (GO TRIM))))
)
STOP
