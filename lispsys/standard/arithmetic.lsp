(* Arithmetic. The kernel's generic operations do all that fits in a word. The rest comes to
   \SL.ARITHFAULT: an overflow, a division by zero, a BIGNUM, or something that is no number.)

(DEFINEQ

(\SL.ARITHFAULT
  (LAMBDA (OP X Y)
    (COND ((NOT (\ANYNUMBERP X)) (\SL.NUMBER X (\SL.OPERATIONNAME OP)))
          ((NOT (\ANYNUMBERP Y)) (\SL.NUMBER Y (\SL.OPERATIONNAME OP)))
          ((AND (MEMB OP '(QUOTIENT REMAINDER)) (\SL.SAMENUMBERP Y 0)) (\SL.BYZERO (\SL.OPERATIONNAME OP)))
          ((NOT (OR (FLOATP X) (FLOATP Y))) (\BIG.ARITHMETIC OP X Y))
          ((MEMB OP '(LESSP GREATERP))
           (COND ((FLOATP X) (APPLY* OP (\BIG.FIX X) Y))
                 (T (APPLY* OP X (\BIG.FIX Y)))))
          ((OR (\BIGNUMP X) (\BIGNUMP Y)) (APPLY* OP (\SL.FLOAT X) (\SL.FLOAT Y)))
          ((\SL.UNDERFLOWP OP (\FEXPONENT X) (\FEXPONENT Y)) 0.0)
          (T (\SL.FAIL (LIST "Floating point overflow in" (\SL.OPERATIONNAME OP)))))))

(\SL.OPERATIONNAME
  (LAMBDA (OP)
    (SELECTQ OP (PLUS '#PLUS2) (TIMES '#TIMES2) (\DIALECT.INTERN OP))))

(\SL.UNDERFLOWP
  (LAMBDA (OP X Y)
    (* The result of OP on floats with the exponents X and Y is out of range. True if it is too small.)
    (MINUSP (SELECTQ OP (TIMES (IPLUS X Y)) (QUOTIENT (IDIFFERENCE X Y)) X))))

(\SL.BYZERO
  (LAMBDA (FN)
    (\SL.FAIL (LIST "Attempt to divide by 0 in" FN))))

(\SL.NUMBER
  (LAMBDA (X FN)
    (* X, which FN needs to be a number.)
    (COND ((OR (NUMBERP X) (\BIGNUMP X)) X)
          (T (\SL.FAIL (LIST X "parameter to" FN "is not a number"))))))

(\SL.SAMENUMBERP
  (LAMBDA (X N)
    (* T if X is the small integer N, or the float of that value.)
    (OR (EQ X N) (AND (FLOATP X) (EQP X N)))))

(\SL.BELOWP
  (LAMBDA (X N)
    (AND (\ANYNUMBERP X) (LESSP X N))))

(#NUMBERP
  (LAMBDA (U)
    (* T for an integer or a float.)
    (OR (AND (NUMBERP U) T) (\ANYNUMBERP U))))

(#FIXP
  (LAMBDA (U)
    (* T for an integer.)
    (OR (AND (FIXP U) T) (\BIGNUMP U))))

(#FLOATP
  (LAMBDA (U)
    (* T for a float.)
    (AND (FLOATP U) T)))

(#ZEROP
  (LAMBDA (U)
    (* T for 0 and 0.0.)
    (\GENERIC IEQP \SL.SAMENUMBERP U 0)))

(#ONEP
  (LAMBDA (U)
    (* T for 1 and 1.0.)
    (\GENERIC IEQP \SL.SAMENUMBERP U 1)))

(#MINUSP
  (LAMBDA (U)
    (* T for a number below 0.)
    (\GENERIC ILESSP \SL.BELOWP U 0)))

(#PLUS2
  (LAMBDA (U V)
    (* The sum.)
    (PLUS U V)))

(#DIFFERENCE
  (LAMBDA (U V)
    (* U less V.)
    (DIFFERENCE U V)))

(#TIMES2
  (LAMBDA (U V)
    (* The product.)
    (TIMES U V)))

(#QUOTIENT
  (LAMBDA (U V)
    (* U over V, cut toward zero if both are integers.)
    (QUOTIENT U V)))

(#REMAINDER
  (LAMBDA (U V)
    (* U, less V times their QUOTIENT.)
    (\SL.REMAINDER U V)))

(\SL.REMAINDER
  (LAMBDA (U V)
    (COND ((OR (FLOATP U) (FLOATP V))
           (\SL.DIVISIBLE U V '#REMAINDER)
           (DIFFERENCE U (TIMES (QUOTIENT U V) V)))
          (T (REMAINDER U V)))))

(#DIVIDE
  (LAMBDA (U V)
    (* The pair of the QUOTIENT and the REMAINDER.)
    (\SL.DIVISIBLE U V '#DIVIDE)
    (CONS (QUOTIENT U V) (\SL.REMAINDER U V))))

(\SL.DIVISIBLE
  (LAMBDA (U V FN)
    (\SL.NUMBER U FN)
    (AND (\SL.SAMENUMBERP (\SL.NUMBER V FN) 0) (\SL.BYZERO FN))))

(#LESSP
  (LAMBDA (U V)
    (* T if U is less than V.)
    (LESSP U V)))

(#GREATERP
  (LAMBDA (U V)
    (* T if U is greater than V.)
    (GREATERP U V)))

(#ADD1
  (LAMBDA (U)
    (* U plus 1.)
    (PLUS (OR (SMALLP U) (\SL.NUMBER U '#ADD1)) 1)))

(#SUB1
  (LAMBDA (U)
    (* U less 1.)
    (DIFFERENCE (OR (SMALLP U) (\SL.NUMBER U '#SUB1)) 1)))

(#MINUS
  (LAMBDA (U)
    (* The negative of U.)
    (\SL.NEGATIVE 0 U)))

(\SL.NEGATIVE
  (LAMBDA (ZERO X)
    (DIFFERENCE ZERO (\SL.NUMBER X '#MINUS))))

(#ABS
  (LAMBDA (U)
    (* The size of U.)
    (COND ((LESSP (\SL.NUMBER U '#ABS) 0) (DIFFERENCE 0 U))
          (T U))))

(#MAX2
  (LAMBDA (U V)
    (* The greater number, or U if they are alike.)
    (\SL.MAX2 U V)))

(\SL.MAX2
  (LAMBDA (U V)
    (COND ((LESSP (\SL.NUMBER U '#MAX2) (\SL.NUMBER V '#MAX2)) V)
          (T U))))

(#MIN2
  (LAMBDA (U V)
    (* The lesser number, or U if they are alike.)
    (\SL.MIN2 U V)))

(\SL.MIN2
  (LAMBDA (U V)
    (COND ((GREATERP (\SL.NUMBER U '#MIN2) (\SL.NUMBER V '#MIN2)) V)
          (T U))))

(#PLUS
  (LAMBDA (U)
    (* (PLUS form ...) is the sum of their values.)
    (COND (U (\SL.COMBINE U '#PLUS))
          (T 0))))

(#TIMES
  (LAMBDA (U)
    (* (TIMES form ...) is the product of their values.)
    (COND (U (\SL.COMBINE U '#TIMES))
          (T 1))))

(#MAX
  (LAMBDA (U)
    (* (MAX form ...) is the first of the greatest of their values.)
    (\SL.COMBINE (OR U (\SL.MISCOUNT '#MAX)) '#MAX)))

(#MIN
  (LAMBDA (U)
    (* (MIN form ...) is the first of the least of their values.)
    (\SL.COMBINE (OR U (\SL.MISCOUNT '#MIN)) '#MIN)))

(\SL.COMBINE
  (LAMBDA (FORMS FN)
    (* The values are combined from the right, as they are after EXPAND.)
    (LET ((X (EVAL (\CAR FORMS))) (REST (CDR FORMS)))
      (COND ((NULL REST) (\SL.NUMBER X FN))
            (T (SETQ REST (COND ((\CDR REST) (\SL.COMBINE REST FN)) (T (EVAL (CAR REST)))))
               (SELECTQ FN
                 (#PLUS (PLUS X REST))
                 (#TIMES (TIMES X REST))
                 (#MAX (\SL.MAX2 X REST))
                 (\SL.MIN2 X REST)))))))

(#FIX
  (LAMBDA (U)
    (* The whole part of U.)
    (COND ((FLOATP U) (\BIG.FIX U))
          (T (\SL.NUMBER U '#FIX)))))

(#FLOAT
  (LAMBDA (U)
    (* U as a float.)
    (\SL.FLOAT (\SL.NUMBER U '#FLOAT))))

(\SL.FLOAT
  (LAMBDA (X)
    (COND ((NUMBERP X) (FLOAT X))
          ((\BIG.FLOAT X))
          (T (\SL.FAIL "Argument to FLOAT is too large")))))

(#EXPT
  (LAMBDA (U V)
    (* U to the power V, an integer. For a negative V, the QUOTIENT of 1 and the positive power.)
    (\SL.NUMBER U '#EXPT)
    (\SL.INTEGER (\SL.NUMBER V '#EXPT) '#EXPT)
    (COND ((NOT (LESSP V 0)) (\SL.POWER U V))
          ((\SL.SAMENUMBERP U 0) (\SL.BYZERO '#EXPT))
          ((AND (FLOATP U) (GREATERP (TIMES (\FEXPONENT U) V) -127)) (QUOTIENT 1 (\SL.POWER U (MINUS V))))
          (T (\SL.POWER (QUOTIENT 1 U) (MINUS V))))))

(\SL.POWER
  (LAMBDA (BASE N)
    (* An integer that could not fit in memory is refused at once, and not after hours of work.)
    (AND (NOT (FLOATP BASE))
         (NOT (MEMB BASE '(-1 0 1)))
         (GREATERP (TIMES N (COND ((FIXP BASE) (SUB1 (\FEXPONENT BASE)))
                                  (T (ITIMES 35 (SUB1 (\BIG.LENGTH (\BIG.MAGNITUDE BASE)))))))
                   4000000)
         (\SL.FAIL "The value of EXPT is too large to store"))
    (\BIG.POWER BASE N)))
)
STOP
