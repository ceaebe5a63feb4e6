(* The expressions of RLISP, parsed by the precedence of their operators. A function that is written
   before its one argument binds more tightly than any of them.

   \RLISP.PARAMETERS are the parameters in scope, and \RLISP.NAMES all that the procedure being read
   declares. \RLISP.STOPS are words that end an expression here, though they are not reserved.)

(GLOBALVARS \RLISP.OPERATORS)
(SPECVARS \RLISP.PARAMETERS \RLISP.NAMES \RLISP.STOPS)

(* NOT has the precedence 4.)
(\FIELDS OPERATOR (KIND PRECEDENCE FUNCTION GROUPING))
(SETQ \RLISP.OPERATORS
      '((:= 1 #SETQ RIGHT) (OR 2 #OR ALL) (AND 3 #AND ALL)
        (MEMBER 5 #MEMBER) (MEMQ 5 #MEMQ) (= 5 #EQUAL) (NEQ 5 #NEQ) (EQ 5 #EQ)
        (>= 5 #GEQ) (> 5 #GREATERP) (<= 5 #LEQ) (< 5 #LESSP)
        (+ 6 #PLUS) (- 6 #DIFFERENCE) (* 7 #TIMES) (/ 7 #QUOTIENT) (** 8 #EXPT) (DOT 9 #CONS RIGHT)))

(DEFINEQ

(\RLISP.EXPRESSION
  (LAMBDA NIL
    (\RLISP.ABOVE 0)))

(\RLISP.UPTO
  (LAMBDA (\RLISP.STOPS)
    (* An expression that one of those words may end.)
    (\RLISP.EXPRESSION)))

(\RLISP.ABOVE
  (LAMBDA (PRECEDENCE)
    (* An expression whose operators all have more than that precedence.)
    (PROG ((LEFT (\RLISP.OPERAND)) OPERATOR PREVIOUS RIGHT)
      NEXT (SETQ OPERATOR (ASSOC (\RLISP.KIND) \RLISP.OPERATORS))
          (OR (AND OPERATOR (IGREATERP (OPERATOR.PRECEDENCE OPERATOR) PRECEDENCE)) (RETURN LEFT))
          (AND (EQ (OPERATOR.KIND OPERATOR) ':=) (NOT (LITATOM LEFT)) (\RLISP.WANTED "A variable"))
          (\RLISP.TAKE)
          (SETQ RIGHT (\RLISP.ABOVE (COND ((EQ (OPERATOR.GROUPING OPERATOR) 'RIGHT)
                                           (SUB1 (OPERATOR.PRECEDENCE OPERATOR)))
                                          (T (OPERATOR.PRECEDENCE OPERATOR)))))
          (SETQ LEFT (COND ((AND (EQ OPERATOR PREVIOUS) (EQ (OPERATOR.GROUPING OPERATOR) 'ALL))
                            (NCONC1 LEFT RIGHT))
                           (T (\RLISP.OPERATION (OPERATOR.FUNCTION OPERATOR) (LIST LEFT RIGHT)))))
          (SETQ PREVIOUS OPERATOR)
          (GO NEXT))))

(\RLISP.OPERATION
  (LAMBDA (FN ARGS)
    (* Standard Lisp has no functions for three of the relations.)
    (LET ((OPPOSITE (SELECTQ FN (#NEQ '#EQUAL) (#GEQ '#LESSP) (#LEQ '#GREATERP) NIL)))
      (COND (OPPOSITE `(#NOT (,OPPOSITE ,@ARGS)))
            (T (CONS FN ARGS))))))

(\RLISP.OPERAND
  (LAMBDA NIL
    (SELECTQ (\RLISP.KIND)
      (LITERAL (\RLISP.TAKE))
      (ID (OR (\RLISP.LOOP) (\RLISP.APPLICATION (\RLISP.TAKE))))
      (%( (\RLISP.TAKE)
          (LET ((FORM (AND (NEQ (\RLISP.KIND) '%)) (\RLISP.UPTO NIL))))
            (\RLISP.EXPECT '%))
            (COND ((\SL.LAMBDAP FORM) (\RLISP.APPLICATION FORM))
                  (T FORM))))
      (- (\RLISP.TAKE)
         (LET ((FORM (\RLISP.ABOVE 7)))
           (COND ((\ANYNUMBERP FORM) (MINUS FORM))
                 (T (LIST '#MINUS FORM)))))
      (+ (\RLISP.TAKE) (\RLISP.ABOVE 7))
      (NOT (LIST (\RLISP.TAKE) (\RLISP.ABOVE 4)))
      ((AND OR EQ NEQ MEMQ MEMBER)
       (OR (EQ (CAR (\RLISP.PEEK 2)) '%() (\RLISP.WANTED "An expression"))
       (\RLISP.OPERATION (\RLISP.TAKE) (\RLISP.ARGUMENTS)))
      (\RLISP.STATEMENT))))

(\RLISP.APPLICATION
  (LAMBDA (HEAD)
    (* HEAD has been read. It is a function if arguments follow.)
    (COND ((EQ (\RLISP.KIND) '%() (\RLISP.CALL HEAD (\RLISP.ARGUMENTS)))
          ((AND (EQ HEAD '#FUNCTION) (MEMB (\RLISP.KIND) '(NOT EQ MEMQ MEMBER))) (LIST HEAD (\RLISP.TAKE)))
          ((\RLISP.OPERANDP) (\RLISP.CALL HEAD (LIST (\RLISP.OPERAND))))
          (T HEAD))))

(\RLISP.OPERANDP
  (LAMBDA NIL
    (* True if an operand begins here. The OR of NULL OR(A, B) does, and that of A OR (B) does not.)
    (SELECTQ (\RLISP.KIND)
      (ID (NOT (\RLISP.NEXTP \RLISP.STOPS)))
      ((LITERAL NOT IF WHILE BEGIN << LAMBDA) T)
      ((AND OR EQ NEQ MEMQ MEMBER) (AND (EQ (CAR (\RLISP.PEEK 2)) '%() (\RLISP.SEVERALP)))
      NIL)))

(\RLISP.SEVERALP
  (LAMBDA NIL
    (* True if the parenthesis that is the second token holds several expressions.)
    (PROG ((N 2) (DEPTH 1))
      NEXT (SELECTQ (CAR (\RLISP.PEEK (SETQ N (ADD1 N))))
             (%( (SETQ DEPTH (ADD1 DEPTH)))
             (%) (AND (EQ (SETQ DEPTH (SUB1 DEPTH)) 0) (RETURN NIL)))
             (%, (AND (EQ DEPTH 1) (RETURN T)))
             ((; BEGIN LAMBDA EOF) (RETURN NIL))
             NIL)
          (GO NEXT))))

(\RLISP.ARGUMENTS
  (LAMBDA NIL
    (* The expressions between a pair of parentheses.)
    (PROG (ARGS)
          (\RLISP.TAKE)
          (AND (\RLISP.SKIP '%)) (RETURN NIL))
      NEXT (SETQ ARGS (CONS (\RLISP.UPTO NIL) ARGS))
          (AND (\RLISP.SKIP '%,) (GO NEXT))
          (\RLISP.EXPECT '%))
          (RETURN (DREVERSE ARGS)))))

(\RLISP.CALL
  (LAMBDA (FN ARGS)
    (* EVAL never looks for a function in a variable, so a parameter that is called goes to APPLY.
       The call of an SMACRO is replaced by its body.)
    (LET ((SMACRO (GETPROP FN '#SMACRO)))
      (COND ((AND (MEMB FN \RLISP.PARAMETERS) (NOT (\SL.FUNCTIONP FN)))
             `(#APPLY ,FN ,(AND ARGS (CONS '#LIST ARGS))))
            ((NOT (\SL.LAMBDAP SMACRO)) (CONS FN ARGS))
            ((NEQ (LENGTH ARGS) (LENGTH (CADR SMACRO))) (\SL.MISCOUNT FN))
            (T (\SL.REPLACE (\MACRO.PAIRS (CADR SMACRO) ARGS) (CADDR SMACRO) NIL))))))
)
STOP
