(* The second half of infix CLISP: from tokens to forms, by precedence.
   The property CLISPTYPE of an operator is its precedence, or (left . right). An operator with
   BROADSCOPE binds less tightly than a function to its arguments: FOO X GT FIE Y.)

(GLOBALVARS CLISPCHARS CLISPCHARRAY CLISPINFIXSPLST)
(SPECVARS \CLTOKENS \CLITEMS \CLFN)

(\FIELDS OPERATORROW (NAME PRECEDENCE FUNCTION))
(\FIELDS BRACKETPART (MARKS . FORM))

(DEFINEQ

(\CLPARSE
  (LAMBDA (\CLITEMS \CLTOKENS PLACE)
    (* The forms that the tokens of \CLITEMS spell. PLACE is as for \PARSEPHRASE, or CALL if the first token
       is a function.)
    (PROG ((FORMS (LIST (\PARSEBROAD -1000 PLACE))))
     NEXT (COND ((NULL \CLTOKENS) (RETURN (DREVERSE FORMS))))
          (SETQ FORMS (CONS (\PARSEBROAD -1000 NIL) FORMS))
          (GO NEXT))))

(\NEXTTOKEN
  (LAMBDA NIL
    (COND ((NULL \CLTOKENS) (\CLSYNTAXERROR "missing operand")))
    (PROG1 (CAR \CLTOKENS) (SETQ \CLTOKENS (CDR \CLTOKENS)))))

(\PEEKOPERATOR
  (LAMBDA NIL
    (\OPERATOROF (CAR \CLTOKENS))))

(\PEEKINFIX
  (LAMBDA NIL
    (* The infix operator that comes next, looking past a ~ that negates it.)
    (LET ((OP (\PEEKOPERATOR)))
      (COND ((EQ OP '~)
             (SETQ OP (\OPERATOROF (CADR \CLTOKENS)))
             (AND (NEQ OP '-) (\INFIXP OP) OP))
            ((\INFIXP OP) OP)))))

(\INFIXP
  (LAMBDA (OP)
    (AND OP (\PRECEDENCE OP) (NOT (GETPROP OP 'UNARYOP)))))

(\PRECEDENCE
  (LAMBDA (OP RIGHTFLG)
    (LET ((TYPE (GETPROP OP 'CLISPTYPE)))
      (COND ((NLISTP TYPE) (NUMBERP TYPE))
            (RIGHTFLG (CDR TYPE))
            (T (CAR TYPE))))))

(\OPERANDNEXTP
  (LAMBDA NIL
    (AND \CLTOKENS (NOT (\PEEKINFIX)) (NEQ (\PEEKOPERATOR) '>))))

(\PARSEBROAD
  (LAMBDA (LEVEL PLACE)
    (\PARSEINFIXES (\PARSEPHRASE PLACE) LEVEL T)))

(\PARSETIGHT
  (LAMBDA (LEVEL)
    (\PARSEINFIXES (\PARSEOPERAND) LEVEL NIL)))

(\PARSEPHRASE
  (LAMBDA (PLACE)
    (* An expression, or a function followed by its arguments. A name that is both a function and a
       variable is taken for the function only if PLACE is FIRST and something follows.)
    (LET ((HEAD (CAR \CLTOKENS)))
      (COND ((AND (EQ (\OPERATOROF HEAD) '~) (\CALLAHEADP (CDR \CLTOKENS) PLACE))
             (\NEXTTOKEN)
             (LIST 'NOT (\PARSEPHRASE 'CALL)))
            ((OR (EQ PLACE 'CALL) (\CALLAHEADP \CLTOKENS PLACE))
             (\NEXTTOKEN)
             (PROG1 (CONS HEAD (\PARSEARGUMENTS))
                    (AND (\PEEKINFIX) (NOT (GETPROP (\PEEKINFIX) 'BROADSCOPE))
                         (\CLSYNTAXERROR "missing operand"))))
            (T (\PARSETIGHT -1000))))))

(\CALLAHEADP
  (LAMBDA (\CLTOKENS PLACE)
    (LET ((HEAD (CAR \CLTOKENS)))
      (SETQ \CLTOKENS (CDR \CLTOKENS))
      (AND (LITATOM HEAD)
           (COND (PLACE (OR (\CLFUNCTIONP HEAD) (NOT (\CLVARP HEAD))))
                 (T (AND (NOT (\CLVARP HEAD)) (\CLFUNCTIONP HEAD))))
           (\OPERANDNEXTP)))))

(\PARSEARGUMENTS
  (LAMBDA NIL
    (PROG (ARGS)
     NEXT (COND ((NOT (OR (\OPERANDNEXTP) (AND (NULL ARGS) (EQ (\PEEKOPERATOR) '-))))
                 (RETURN (DREVERSE ARGS))))
          (SETQ ARGS (CONS (\PARSETIGHT -1000) ARGS))
          (GO NEXT))))

(\PARSEINFIXES
  (LAMBDA (LEFT LEVEL BROADFLG)
    (* Goes on from LEFT through the operators that bind more tightly than LEVEL.)
    (PROG (OP NEGATED RIGHT BUILT)
     NEXT (SETQ OP (\PEEKINFIX))
          (COND ((OR (NULL OP)
                     (ILEQ (\PRECEDENCE OP) LEVEL)
                     (AND (GETPROP OP 'BROADSCOPE) (NOT BROADFLG)))
                 (RETURN LEFT)))
          (COND ((SETQ NEGATED (EQ (\OPERATOROF (\NEXTTOKEN)) '~)) (\NEXTTOKEN)))
          (COND ((EQ OP ':)
                 (SETQ LEFT (\PARSECOLON LEFT)))
                (T (SETQ RIGHT (COND ((GETPROP OP 'BROADSCOPE) (\PARSEBROAD (\PRECEDENCE OP T) 'FIRST))
                                     (T (\PARSERIGHT (\PRECEDENCE OP T)))))
                   (SETQ LEFT (\INFIXFORM OP LEFT RIGHT BUILT))))
          (COND (NEGATED (SETQ LEFT (COND ((EQ (CAR LEFT) 'EQ) (\NEGATION LEFT)) (T (LIST 'NOT LEFT))))))
          (SETQ BUILT (NOT NEGATED))
          (GO NEXT))))

(\PARSERIGHT
  (LAMBDA (LEVEL)
    (* The right operand. X*FACT N and X*FACT(N) are taken for X*(FACT N), with approval.)
    (LET ((FN (CAR \CLTOKENS)))
      (COND ((AND (\CALLAHEADP \CLTOKENS) (\APPROVECALL FN (CADR \CLTOKENS)))
             (\NEXTTOKEN)
             (\PARSEINFIXES (CONS FN (COND ((\ARGUMENTLISTP (CAR \CLTOKENS)) (\NEXTTOKEN))
                                           (T (LIST (\PARSETIGHT -1000)))))
                            LEVEL NIL))
            (T (\PARSETIGHT LEVEL))))))

(\ARGUMENTLISTP
  (LAMBDA (X)
    (AND (LISTP X) (NOT (\OPERATOROF X)) (NOT (\CLFUNCTIONP (CAR X))))))

(\PARSEOPERAND
  (LAMBDA NIL
    (LET* ((TOKEN (\NEXTTOKEN))
           (OP (\OPERATOROF TOKEN)))
      (COND ((NULL OP) TOKEN)
            ((EQ OP '<) (\PARSEBRACKETS))
            ((EQ OP '-)
             (LET ((X (\PARSETIGHT 7)))
               (COND ((NUMBERP X) (MINUS X))
                     (T (LIST (\DECLARED 'IMINUS X) X)))))
            ((AND (GETPROP OP 'UNARYOP) (\PRECEDENCE OP))
             (LIST (OR (GETPROP OP 'LISPFN) OP) (\PARSETIGHT (\PRECEDENCE OP T))))
            (T (\CLSYNTAXERROR "missing operand"))))))

(\INFIXFORM
  (LAMBDA (OP LEFT RIGHT BUILT)
    (* The form for LEFT OP RIGHT. BUILT says that LEFT came from the operator before, so A+B+C is one sum.)
    (LET ((FN (\DECLARED (OR (GETPROP OP 'LISPFN) OP) LEFT RIGHT)))
      (COND ((EQ FN 'SETQ)
             (COND ((AND (LITATOM LEFT) (NOT (\MACRO.CONSTANTP LEFT)) (EQ (CAR (LISTP RIGHT)) 'QUOTE)
                         (EQLENGTH RIGHT 2))
                    (LIST 'SETQQ LEFT (CADR RIGHT)))
                   (T (\STOREFORM LEFT RIGHT))))
            ((AND BUILT (EQ (CAR (LISTP LEFT)) FN)
                  (FMEMB FN '(IPLUS FPLUS PLUS ITIMES FTIMES TIMES AND OR)))
             (NCONC1 LEFT RIGHT))
            ((AND BUILT (EQ FN 'IDIFFERENCE) (EQ (CAR (LISTP LEFT)) 'IPLUS))
             (NCONC1 LEFT (COND ((FIXP RIGHT) (IMINUS RIGHT)) (T (LIST 'IMINUS RIGHT)))))
            ((EQ OP 'NOR) `(AND ,LEFT (NOT ,RIGHT)))
            ((AND (EQ FN 'IPLUS) (EQ RIGHT 1)) (LIST 'ADD1 LEFT))
            ((AND (EQ FN 'IDIFFERENCE) (EQ RIGHT 1)) (LIST 'SUB1 LEFT))
            ((AND (EQ OP '=) (EQ RIGHT 0)) (LIST 'ZEROP LEFT))
            ((AND (EQ OP '=) (NULL RIGHT)) (LIST 'NULL LEFT))
            (T (LIST FN LEFT RIGHT))))))

(\PARSECOLON
  (LAMBDA (X)
    (* What follows X and a colon: an element's number, a colon and a tail's number, a field, or a pattern.)
    (LET* ((TAILFLG (AND (EQ (\PEEKOPERATOR) ':) (\NEXTTOKEN)))
           (WHICH (\NEXTTOKEN)))
      (COND ((AND (EQ (\OPERATOROF WHICH) '-) (FIXP (CAR \CLTOKENS)))
             (SETQ WHICH (IMINUS (\NEXTTOKEN)))))
      (COND ((AND (FIXP WHICH) (MINUSP WHICH))
             (SETQ X (COND ((EQ WHICH -1) (LIST (\DECLARED 'LAST X) X))
                           (T (LIST 'NLEFT X (IMINUS WHICH)))))
             (COND (TAILFLG X)
                   (T (LIST 'CAR X))))
            ((AND (FIXP WHICH) (NEQ WHICH 0))
             (COND (TAILFLG (\TAILFORM WHICH X))
                   (T (\CXR 'A (\TAILFORM (SUB1 WHICH) X)))))
            ((OR TAILFLG (\OPERATOROF WHICH) (NOT (OR (LISTP WHICH) (LITATOM WHICH))))
             (\CLSYNTAXERROR "improper use of :"))
            ((LITATOM WHICH)
             (SETQ X `(FETCH ,(\FIELDPATH WHICH) OF ,X))
             (\FIELDSTEPS (CDR X) X)
             X)
            ((FMEMB (\PEEKOPERATOR) '(=> ->))
             `(match ,X with ,WHICH ,(\OPERATOROF (\NEXTTOKEN)) ,(\PARSETIGHT -1000)))
            (T `(match ,X with ,WHICH))))))

(\PARSEBRACKETS
  (LAMBDA NIL
    (* Reads up to the closing bracket. Each part is (marks . form), with the number of ! before it.)
    (PROG (PARTS (MARKS 0))
     NEXT (COND ((NULL \CLTOKENS) (\CLSYNTAXERROR "missing >")))
          (SELECTQ (\PEEKOPERATOR)
            (> (COND ((EQ MARKS 0)
                      (\NEXTTOKEN)
                      (RETURN (\BRACKETFORM (DREVERSE PARTS) T))))
               (\CLSYNTAXERROR "missing operand"))
            (! (\NEXTTOKEN)
               (SETQ MARKS (ADD1 MARKS)))
            (PROGN (SETQ PARTS (CONS (CONS MARKS (\PARSEINFIXES (\PARSETIGHT -1000) -1000 T)) PARTS))
                   (SETQ MARKS 0)))
          (GO NEXT))))

(\BRACKETFORM
  (LAMBDA (PARTS ALONEFLG)
    (LET ((MARKS (BRACKETPART.MARKS (CAR PARTS)))
          (FORM (BRACKETPART.FORM (CAR PARTS)))
          (REST (AND (CDR PARTS) (\BRACKETFORM (CDR PARTS))))
          (MADE (CDDR PARTS)))
      (COND ((NULL PARTS) NIL)
            ((EQ MARKS 0)
             (COND ((EVERY PARTS (FUNCTION (LAMBDA (PART) (EQ (CAR PART) 0))))
                    (CONS 'LIST (MAPCAR PARTS (FUNCTION CDR))))
                   (T (LIST 'CONS FORM REST))))
            ((NULL (CDR PARTS)) (COND ((AND (EQ MARKS 1) ALONEFLG) (LIST 'APPEND FORM)) (T FORM)))
            ((AND (NEQ MARKS 1) (NULL MADE) (EQ (BRACKETPART.MARKS (CADR PARTS)) 0))
             (LIST (\DECLARED 'NCONC1 FORM) FORM (BRACKETPART.FORM (CADR PARTS))))
            (T `(,(COND ((EQ MARKS 1) 'APPEND) (T (\DECLARED 'NCONC FORM)))
                 ,FORM
                 ,@(COND ((AND MADE (EQ (BRACKETPART.MARKS (CADR PARTS)) MARKS)
                               (NOT (FMEMB (CAR REST) '(NCONC1 /NCONC1))))
                          (CDR REST))
                         (T (LIST REST)))))))))

(\DEFOPERATORS
  (LAMBDA (TABLE BROADFLG)
    (MAPC TABLE
          (FUNCTION (LAMBDA (ROW)
                      (PUTPROP (OPERATORROW.NAME ROW) 'CLISPTYPE (OPERATORROW.PRECEDENCE ROW))
                      (AND BROADFLG (PUTPROP (OPERATORROW.NAME ROW) 'BROADSCOPE T))
                      (COND ((OPERATORROW.FUNCTION ROW)
                             (PUTPROP (OPERATORROW.NAME ROW) 'LISPFN (OPERATORROW.FUNCTION ROW))
                             (PUTPROP (OPERATORROW.FUNCTION ROW) 'CLISPINFIX (OPERATORROW.NAME ROW)))))))))
)

(\DEFOPERATORS '((%' 15 QUOTE) (: (14 . 13)) (_ (8 . -12) SETQ) (~ 7 NOT) (^ 6 EXPT) (/ 4 IQUOTIENT)
                 (+ 2 IPLUS) (- 2 IDIFFERENCE) (= -20 EQ) (< BRACKET) (> BRACKET)))
(\DEFOPERATORS (LIST (LIST '* 4 'ITIMES)))
(\DEFOPERATORS '((LEQ -20 ILEQ) (GEQ -20 IGEQ) (EQUALS -20 EQUAL) (NOR -25)
                 (LT -20 ILESSP) (GT -20 IGREATERP) (LE -20 ILEQ) (GE -20 IGEQ)
                 (EQ -20) (NEQ -20) (EQP -20) (EQUAL -20) (MEMB -20) (FMEMB -20) (MEMBER -20)
                 (LESSP -20) (GREATERP -20) (ILESSP -20) (IGREATERP -20) (FGTP -20)
                 (AND -25) (OR -26))
               T)
(DEFLIST '((%' T) (~ T) (< T)) 'UNARYOP)

(SETQ CLISPCHARS (UNPACK "+-*/^~'=_:<>"))
(SETQ CLISPCHARRAY (MAKEBITTABLE CLISPCHARS))
(SETQ CLISPINFIXSPLST '(GT LT GE LE GEQ LEQ AND OR EQUAL MEMBER))
