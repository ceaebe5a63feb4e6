(* Arithmetic beyond the SUBRs, and the answer to their faults.)

(GLOBALVARS MAX.INTEGER MIN.INTEGER MAX.FLOAT MIN.FLOAT)
(SETQ MAX.INTEGER 34359738367)
(SETQ MIN.INTEGER (SUB1 (IMINUS MAX.INTEGER)))
(SETQ MAX.FLOAT (ANTILOG 100))
(SETQ MIN.FLOAT (FMINUS MAX.FLOAT))
(PUTD 'FGTP (GETD 'FGREATERP))

(DEFINEQ

(\ARITHFAULT
  (LAMBDA (FN X Y)
    (* The kernel could not apply FN to X and Y. If they are numbers, the result
       overflowed while \OVERFLOW was true.)
    (COND ((NOT (NUMBERP X)) (APPLY* FN (\ERROR ER.NUMBER X) Y))
          ((NOT (NUMBERP Y)) (APPLY* FN X (\ERROR ER.NUMBER Y)))
          (T (ERROR (COND ((EQP Y 0) "DIVIDE BY ZERO") (T "OVERFLOW")) (LIST FN X Y))))))

(ABS
  (LAMBDA (X)
    (* The size of X.)
    (COND ((MINUSP X) (MINUS X))
          (T X))))

(IABS
  (LAMBDA (X)
    (* The size of X, as an integer.)
    (ABS (FIX X))))

(FABS
  (LAMBDA (X)
    (* The size of X, as a float.)
    (ABS (FLOAT X))))

(FEQP
  (LAMBDA (X Y)
    (* Floats both numbers, and compares them.)
    (EQP (FLOAT X) (FLOAT Y))))

(FIXR
  (LAMBDA (N)
    (* The integer nearest to N.)
    (COND ((FIXP N))
          ((MINUSP N) (FIX (FDIFFERENCE N .5)))
          (T (FIX (FPLUS N .5))))))

(GCD
  (LAMBDA (X Y)
    (* The greatest common divisor.)
    (COND ((IEQP Y 0) (IABS X))
          (T (GCD Y (IREMAINDER X Y))))))

(IMOD
  (LAMBDA (X N)
    (* X modulo N: a negative remainder has N added.)
    (COND ((ILESSP (SETQ X (IREMAINDER X N)) 0) (IPLUS X N))
          (T X))))

(LOGNOT
  (LAMBDA (N)
    (* N with every bit changed.)
    (LOGXOR N -1)))

(MIN
  (LAMBDA X
    (* The least of the numbers.)
    (PROG ((N X) (BEST (COND ((ZEROP X) MAX.FLOAT) (T (ARG X X)))))
      NEXT (COND ((ZEROP N) (RETURN BEST))
                 ((LEQ (ARG X N) BEST) (SETQ BEST (ARG X N))))
           (SETQ N (SUB1 N))
           (GO NEXT))))

(MAX
  (LAMBDA X
    (* The greatest of the numbers.)
    (PROG ((N X) (BEST (COND ((ZEROP X) MIN.FLOAT) (T (ARG X X)))))
      NEXT (COND ((ZEROP N) (RETURN BEST))
                 ((GEQ (ARG X N) BEST) (SETQ BEST (ARG X N))))
           (SETQ N (SUB1 N))
           (GO NEXT))))

(IMIN
  (LAMBDA X
    (* The least of the numbers, compared as integers.)
    (PROG ((N X) (BEST MAX.INTEGER))
      NEXT (COND ((ZEROP N) (RETURN BEST))
                 ((ILESSP (ARG X N) BEST) (SETQ BEST (ARG X N))))
           (SETQ N (SUB1 N))
           (GO NEXT))))

(IMAX
  (LAMBDA X
    (* The greatest of the numbers, compared as integers.)
    (PROG ((N X) (BEST MIN.INTEGER))
      NEXT (COND ((ZEROP N) (RETURN BEST))
                 ((IGREATERP (ARG X N) BEST) (SETQ BEST (ARG X N))))
           (SETQ N (SUB1 N))
           (GO NEXT))))

(FMIN
  (LAMBDA X
    (* The least of the numbers, as a float.)
    (PROG ((N X) (BEST MAX.FLOAT))
      NEXT (COND ((ZEROP N) (RETURN (FLOAT BEST))))
           (SETQ BEST (MIN BEST (ARG X N)))
           (SETQ N (SUB1 N))
           (GO NEXT))))

(FMAX
  (LAMBDA X
    (* The greatest of the numbers, as a float.)
    (PROG ((N X) (BEST MIN.FLOAT))
      NEXT (COND ((ZEROP N) (RETURN (FLOAT BEST))))
           (SETQ BEST (MAX BEST (ARG X N)))
           (SETQ N (SUB1 N))
           (GO NEXT))))

(EXPT
  (LAMBDA (M N)
    (* M to the power N: an integer if both are, N is not negative, and it fits.)
    (COND ((AND (FIXP M) (FIXP N) (IGEQ N 0)
                (OR (ILESSP (ITIMES (IMIN N 99) (\FEXPONENT M)) 36)
                    (ZEROP M)
                    (FLESSP (\POWER (FABS M) N) MAX.INTEGER)))
           (PROG ((POWER 1))
             NEXT (COND ((EQ (LOGAND N 1) 1) (SETQ POWER (ITIMES POWER M))))
                  (COND ((ZEROP (SETQ N (LRSH N 1))) (RETURN POWER)))
                  (SETQ M (ITIMES M M))
                  (GO NEXT)))
          ((FGREATERP M 0) (\POWER M N))
          ((FEQP N 0) 1.0)
          ((FEQP M 0) (COND ((MINUSP N) (ERROR "ILLEGAL EXPONENTIATION:" (LIST 'EXPT M N))) (T 0.0)))
          ((NOT (EQP N (FIX N))) (ERROR "ILLEGAL EXPONENTIATION:" (LIST 'EXPT M N)))
          ((ZEROP (LOGAND N 1)) (\POWER (FMINUS M) N))
          (T (FMINUS (\POWER (FMINUS M) N))))))
)
STOP
