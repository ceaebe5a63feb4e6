(* Integers of any size, for the dialects that have them. One that fits in a word is always a plain
   integer. Any other is a cell of the type BIGNUM: a magnitude, as kernel/dialects/bignums.mac has it, and
   whether it is negative. The functions here take integers of either kind.

   A dialect sets \OVERFLOW, has its \ARITHFAULT call \BIG.ARITHMETIC, and gives its readtable \BIG.PARSE.)

(GLOBALVARS \BIGNUMTYPE MIN.INTEGER)

(\SLOTS BIGNUM (MAGNITUDE NEGATIVE))
(SETQ \BIGNUMTYPE (\NEWTYPE 'BIGNUM 1 1))
(PUTPROP 'BIGNUM '\EQP '\BIG.EQUALP)

(DEFINEQ

(\BIGNUMP
  (LAMBDA (X)
    (* T for an integer that is too long for a word.)
    (EQ (\TYPENUMBER X) \BIGNUMTYPE)))

(\ANYNUMBERP
  (LAMBDA (X)
    (* T for an integer of any size, or a float.)
    (COND ((NUMBERP X) T)
          ((OR (LISTP X) (LITATOM X)) NIL)
          (T (\BIGNUMP X)))))

(\BIG.MINUSP
  (LAMBDA (N)
    (COND ((FIXP N) (ILESSP N 0))
          (T (BIGNUM.NEGATIVE N)))))

(\BIG.ROOM
  (LAMBDA (LENGTH)
    (* A magnitude of that many zeros.)
    (\NEWARRAY LENGTH LENGTH 0)))

(\BIG.MAGNITUDE
  (LAMBDA (N)
    (* The magnitude of N, which must not be changed.)
    (COND ((FIXP N) (LET ((DIGITS (\BIG.ROOM 2)))
                      (COND ((IEQP N MIN.INTEGER) (SETA DIGITS 2 1))
                            (T (SETA DIGITS 1 (COND ((ILESSP N 0) (IMINUS N)) (T N)))))
                      DIGITS))
          (T (BIGNUM.MAGNITUDE N)))))

(\BIG.SCALED
  (LAMBDA (DIGITS FACTOR)
    (* A new magnitude, one digit longer: DIGITS times FACTOR.)
    (LET ((NEW (\BIG.ROOM (ADD1 (\BIG.LENGTH DIGITS)))))
      (\BIG.ADDINTO NEW 0 DIGITS FACTOR)
      NEW)))

(\BIG.INTEGER
  (LAMBDA (DIGITS NEGATIVE)
    (* The integer with that magnitude and sign.)
    (LET ((LENGTH (\BIG.LENGTH DIGITS)))
      (COND ((EQ LENGTH 0) 0)
            ((EQ LENGTH 1) (COND (NEGATIVE (IMINUS (ELT DIGITS 1))) (T (ELT DIGITS 1))))
            ((AND NEGATIVE (EQ LENGTH 2) (EQ (ELT DIGITS 2) 1) (EQ (ELT DIGITS 1) 0)) MIN.INTEGER)
            (T (LET ((N (\NEWCELL \BIGNUMTYPE)))
                 (\STORE (BIGNUM.MAGNITUDE N) DIGITS)
                 (\STORE (BIGNUM.NEGATIVE N) NEGATIVE)
                 N))))))

(\BIG.COMPARE
  (LAMBDA (X Y)
    (* An integer with the sign of the magnitude X less the magnitude Y.)
    (PROG ((I (\BIG.LENGTH X)) EXCESS)
          (SETQ EXCESS (IDIFFERENCE I (\BIG.LENGTH Y)))
      NEXT (OR (AND (EQ EXCESS 0) (NEQ I 0)) (RETURN EXCESS))
          (SETQ EXCESS (IDIFFERENCE (ELT X I) (ELT Y I)))
          (SETQ I (SUB1 I))
          (GO NEXT))))

(\BIG.ORDER
  (LAMBDA (X Y)
    (* An integer with the sign of X less Y.)
    (COND ((NEQ (\BIG.MINUSP X) (\BIG.MINUSP Y)) (COND ((\BIG.MINUSP X) -1) (T 1)))
          ((\BIG.MINUSP X) (\BIG.COMPARE (\BIG.MAGNITUDE Y) (\BIG.MAGNITUDE X)))
          (T (\BIG.COMPARE (\BIG.MAGNITUDE X) (\BIG.MAGNITUDE Y))))))

(\BIG.EQUALP
  (LAMBDA (X Y)
    (EQ (\BIG.ORDER X Y) 0)))

(\BIG.SUM
  (LAMBDA (X XNEGATIVE Y YNEGATIVE)
    (* The sum of two magnitudes with their signs.)
    (COND ((ILESSP (\BIG.COMPARE X Y) 0) (\BIG.SUM Y YNEGATIVE X XNEGATIVE))
          (T (SETQ X (\BIG.SCALED X 1))
             (\BIG.ADDINTO X 0 Y (COND ((EQ XNEGATIVE YNEGATIVE) 1) (T -1)))
             (\BIG.INTEGER X XNEGATIVE)))))

(\BIG.PRODUCT
  (LAMBDA (X Y)
    (* The product of two magnitudes. The loop here goes over the shorter.)
    (PROG ((COUNT (\BIG.LENGTH Y)) (PLACE 0) PRODUCT)
          (AND (IGREATERP COUNT (\BIG.LENGTH X)) (RETURN (\BIG.PRODUCT Y X)))
          (SETQ PRODUCT (\BIG.ROOM (IPLUS COUNT (\BIG.LENGTH X))))
      NEXT (OR (ILESSP PLACE COUNT) (RETURN PRODUCT))
          (\BIG.ADDINTO PRODUCT PLACE X (ELT Y (ADD1 PLACE)))
          (SETQ PLACE (ADD1 PLACE))
          (GO NEXT))))

(\BIG.DIVISION
  (LAMBDA (X Y)
    (* The pair of the quotient and the remainder of two magnitudes, by long division. Both are first
       scaled until the first digit of Y is at least half the base, so that an estimate is at most 2 too
       high.)
    (PROG ((COUNT (\BIG.LENGTH Y)) PLACE SCALE QUOTIENT DIGIT CARRY)
          (SETQ PLACE (IDIFFERENCE (\BIG.LENGTH X) COUNT))
          (AND (ILESSP PLACE 0) (RETURN (CONS (\BIG.ROOM 1) X)))
          (SETQ SCALE
                (COND ((ILESSP (ELT Y COUNT) 17179869184) (\BIG.ESTIMATE 1 0 (ADD1 (ELT Y COUNT)))) (T 1)))
          (SETQ X (\BIG.SCALED X SCALE))
          (SETQ Y (\BIG.SCALED Y SCALE))
          (SETQ QUOTIENT (\BIG.ROOM (ADD1 PLACE)))
      NEXT (SETQ DIGIT
                 (\BIG.ESTIMATE (ELT X (IPLUS PLACE COUNT 1)) (ELT X (IPLUS PLACE COUNT)) (ELT Y COUNT)))
          (SETQ CARRY (\BIG.ADDINTO X PLACE Y (IMINUS DIGIT)))
      LOWER (COND ((ILESSP CARRY 0)
                   (SETQ CARRY (IPLUS CARRY (\BIG.ADDINTO X PLACE Y 1)))
                   (SETQ DIGIT (SUB1 DIGIT))
                   (GO LOWER)))
          (SETA QUOTIENT (ADD1 PLACE) DIGIT)
          (OR (ILESSP (SETQ PLACE (SUB1 PLACE)) 0) (GO NEXT))
          (\BIG.DIVIDEBY X SCALE)
          (RETURN (CONS QUOTIENT (\BIG.SCALED X 1))))))

(\BIG.ARITHMETIC
  (LAMBDA (OP X Y)
    (* One of the operations that \ARITHFAULT is given, on two integers. A divisor must not be 0.)
    (LET ((XNEGATIVE (\BIG.MINUSP X)) (YNEGATIVE (\BIG.MINUSP Y)) (XDIGITS (\BIG.MAGNITUDE X))
          (YDIGITS (\BIG.MAGNITUDE Y)))
      (SELECTQ OP
        (PLUS (\BIG.SUM XDIGITS XNEGATIVE YDIGITS YNEGATIVE))
        (DIFFERENCE (\BIG.SUM XDIGITS XNEGATIVE YDIGITS (NOT YNEGATIVE)))
        (TIMES (\BIG.INTEGER (\BIG.PRODUCT XDIGITS YDIGITS) (NEQ XNEGATIVE YNEGATIVE)))
        (QUOTIENT (\BIG.INTEGER (CAR (\BIG.DIVISION XDIGITS YDIGITS)) (NEQ XNEGATIVE YNEGATIVE)))
        (REMAINDER (\BIG.INTEGER (CDR (\BIG.DIVISION XDIGITS YDIGITS)) XNEGATIVE))
        (APPLY* OP (\BIG.ORDER X Y) 0)))))

(\BIG.POWER
  (LAMBDA (BASE N)
    (* Any number to the power N, an integer that is not negative.)
    (PROG ((POWER (COND ((FLOATP BASE) 1.0) (T 1))))
      NEXT (AND (EQ (REMAINDER N 2) 1) (SETQ POWER (TIMES POWER BASE)))
          (AND (EQ (SETQ N (QUOTIENT N 2)) 0) (RETURN POWER))
          (SETQ BASE (TIMES BASE BASE))
          (GO NEXT))))

(\BIG.FIX
  (LAMBDA (X)
    (* The whole part of the float X.)
    (LET ((EXPONENT (\FEXPONENT X)))
      (COND ((ILESSP EXPONENT 35) (FIX X))
            (T
             (TIMES (FIX (\FSCALE X (IDIFFERENCE 27 EXPONENT))) (\BIG.POWER 2 (IDIFFERENCE EXPONENT 27))))))))

(\BIG.FLOAT
  (LAMBDA (N)
    (* The float nearest to the BIGNUM N, or NIL if N is too large. Only its first 35 bits are rounded.)
    (PROG ((DIGITS (\BIG.MAGNITUDE N)) LENGTH TOP (SHIFT 0))
          (SETQ LENGTH (\BIG.LENGTH DIGITS))
          (SETQ TOP (ELT DIGITS LENGTH))
      NEXT (COND ((ILESSP (LLSH TOP SHIFT) 17179869184) (SETQ SHIFT (ADD1 SHIFT)) (GO NEXT)))
          (SETQ TOP (FLOAT (LOGOR (LLSH TOP SHIFT) (LRSH (ELT DIGITS (SUB1 LENGTH)) (IDIFFERENCE 35 SHIFT)))))
          (SETQ SHIFT (IDIFFERENCE (ITIMES 35 (SUB1 LENGTH)) SHIFT))
          (RETURN (AND (ILESSP (IPLUS (\FEXPONENT TOP) SHIFT) 128)
                       (\FSCALE (COND ((\BIG.MINUSP N) (FMINUS TOP)) (T TOP)) SHIFT))))))

(\BIG.PARSE
  (LAMBDA (TEXT RADIX)
    (* The integer that a string of decimal digits, perhaps with a sign, stands for in that radix.
       Six are taken at a time.)
    (PROG ((I 0) (N 0) (GROUP 0) (SCALE 1) CODE)
      NEXT (COND ((NULL (SETQ CODE (NTHCHARCODE TEXT (SETQ I (ADD1 I))))))
                 ((ILESSP CODE 48) (GO NEXT))
                 (T (SETQ GROUP (IPLUS (ITIMES GROUP RADIX) CODE -48))
                    (SETQ SCALE (ITIMES SCALE RADIX))
                    (OR (EQ (IREMAINDER I 6) 0) (GO NEXT))))
          (SETQ N (PLUS (TIMES N SCALE) GROUP))
          (OR CODE (RETURN (COND ((EQ (CHCON1 TEXT) 45) (MINUS N)) (T N))))
          (SETQ GROUP 0)
          (SETQ SCALE 1)
          (GO NEXT))))

(\BIG.TEXT
  (LAMBDA (N RADIX)
    (* The integer N as a string in that radix. Each division gives six digits, the last ones first.)
    (PROG ((DIGITS (\BIG.SCALED (\BIG.MAGNITUDE N) 1)) (SCALE (\BIG.POWER RADIX 6)) (TEXT NIL) GROUP)
      NEXT (SETQ GROUP (\DIGITS (\BIG.DIVIDEBY DIGITS SCALE) RADIX))
          (COND ((EQ (\BIG.LENGTH DIGITS) 0)
                 (RETURN (CONCATLIST (CONS (COND ((\BIG.MINUSP N) "-") (T "")) (CONS GROUP TEXT))))))
          (SETQ TEXT (CONS (SUBSTRING (CONCAT "00000" GROUP) -6) TEXT))
          (GO NEXT))))
)
STOP
