(* The predicates, dotted pairs and vectors.

   A function pointer is an array of code, so a vector is a cell of its own type that holds an array.)

(GLOBALVARS \SL.VECTORTYPE)

(\SLOTS VECTOR (ELEMENTS))
(SETQ \SL.VECTORTYPE (\NEWTYPE 'VECTOR 1 1))
(PUTPROP 'VECTOR '\EQP '\SL.SAMEVECTORP)

(DEFINEQ

(#ATOM
  (LAMBDA (U)
    (* T for anything but a pair.)
    (NLISTP U)))

(#PAIRP
  (LAMBDA (U)
    (* T for a pair.)
    (NOT (NLISTP U))))

(#IDP
  (LAMBDA (U)
    (* T for an identifier.)
    (LITATOM U)))

(#CONSTANTP
  (LAMBDA (U)
    (* T for what is its own value: anything but a pair or an identifier.)
    (AND (NLISTP U) (NOT (LITATOM U)))))

(#CODEP
  (LAMBDA (U)
    (* T for a function pointer.)
    (\ANYCODEP U)))

(#STRINGP
  (LAMBDA (U)
    (* T for a string.)
    (AND (STRINGP U) T)))

(#NULL
  (LAMBDA (U)
    (* T for NIL.)
    (NULL U)))

(#NOT
  (LAMBDA (U)
    (* T for NIL.)
    (NULL U)))

(#EQ
  (LAMBDA (U V)
    (* T if U and V are one object.)
    (EQ U V)))

(#EQN
  (LAMBDA (U V)
    (* T for one object, and for two numbers of one type and value.)
    (OR (EQ U V) (AND (\ANYNUMBERP U) (EQUAL U V)))))

(#EQUAL
  (LAMBDA (U V)
    (* T if U and V have one shape, with EQN atoms and the same strings in it.)
    (EQUAL U V)))

(#CONS
  (LAMBDA (U V)
    (* A new pair.)
    (CONS U V)))

(#RPLACA
  (LAMBDA (U V)
    (* Make V the CAR of the pair U, which is the value.)
    (COND ((LISTP U) (FRPLACA U V))
          (T (\NOTPAIR U '#RPLACA)))))

(#RPLACD
  (LAMBDA (U V)
    (* Make V the CDR of the pair U, which is the value.)
    (COND ((LISTP U) (FRPLACD U V))
          (T (\NOTPAIR U '#RPLACD)))))

(#VECTORP
  (LAMBDA (U)
    (* T for a vector.)
    (AND (\SL.ELEMENTS U) T)))

(\SL.ELEMENTS
  (LAMBDA (X)
    (* The array of X, if that is a vector.)
    (AND (EQ (\TYPENUMBER X) \SL.VECTORTYPE) (VECTOR.ELEMENTS X))))

(#MKVECT
  (LAMBDA (UPLIM)
    (* A vector of NILs, numbered from 0 to UPLIM.)
    (\SL.NEWVECTOR (\SL.INTEGER UPLIM '#MKVECT))))

(\SL.NEWVECTOR
  (LAMBDA (UPLIM)
    (LET ((VECTOR (\NEWCELL \SL.VECTORTYPE))
          (MADE (AND (FIXP UPLIM) (IGEQ UPLIM 0) (ILESSP UPLIM 262143)
                     (ERRORSET `(\NEWARRAY ,(ADD1 UPLIM) 0 1) NIL))))
      (OR MADE (\SL.FAIL (LIST "A vector of size" UPLIM "cannot be allocated")))
      (\STORE (VECTOR.ELEMENTS VECTOR) (CAR MADE))
      VECTOR)))

(#UPBV
  (LAMBDA (U)
    (* The last index of a vector; NIL for anything else.)
    (AND (SETQ U (\SL.ELEMENTS U)) (SUB1 (ARRAYSIZE U)))))

(#GETV
  (LAMBDA (V INDEX)
    (* The element of the vector V at INDEX.)
    (\GETV V INDEX)))

(#PUTV
  (LAMBDA (V INDEX VALUE)
    (* Store VALUE in the vector V at INDEX, and give it.)
    (\PUTV V INDEX VALUE)))

(\VECTORFAULT
  (LAMBDA (VECTOR INDEX FN)
    (SETQ FN (COND ((EQ FN '\GETV) '#GETV) (T '#PUTV)))
    (OR (\SL.ELEMENTS VECTOR) (\SL.MISMATCH VECTOR "vector" FN))
    (\SL.FAIL (LIST (\SL.INTEGER INDEX FN) "subscript is out of range"))))

(\SL.SAMEVECTORP
  (LAMBDA (U V)
    (PROG ((I (ARRAYSIZE (SETQ U (\SL.ELEMENTS U)))))
          (OR (IEQP I (ARRAYSIZE (SETQ V (\SL.ELEMENTS V)))) (RETURN NIL))
      NEXT (COND ((ILESSP (SETQ I (SUB1 I)) 0) (RETURN T))
                 ((EQUAL (ELT U I) (ELT V I)) (GO NEXT))))))

(\SL.DEFINEPATHS
  (LAMBDA (PATH TEMPLATE)
    (* Define CAR, CDR and the others whose letters end in PATH. TEMPLATE follows PATH from U.
       Each gives a part of nested pairs, and checks every step.)
    (MAPC '(("A" . \CAR) ("D" . \CDR))
          (FUNCTION (LAMBDA (STEP)
                      (LET* ((LONGER (CONCAT (CAR STEP) PATH))
                             (NAME (\DIALECT.INTERN (CONCAT "C" LONGER "R")))
                             (FORM (LIST (CDR STEP) TEMPLATE)))
                        (\LOADUP.DEFINE NAME `(LAMBDA (U) ,FORM))
                        (PUTPROP NAME '\OPEN `((U) ,FORM))
                        (AND (ILESSP (NCHARS LONGER) 4) (\SL.DEFINEPATHS LONGER FORM))))))))
)

(\SL.DEFINEPATHS "" 'U)
STOP
