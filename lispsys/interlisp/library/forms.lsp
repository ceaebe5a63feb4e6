(* Small helpers for programs that write programs.)

(SETQ NEGATIONS
      '((NEQ . EQ) (NLISTP . LISTP) (IGREATERP . ILEQ) (ILESSP . IGEQ) (GO . GO) (RETURN . RETURN)
        (ERROR . ERROR) (ERRORX . ERRORX) (RETFROM . RETFROM) (RETTO . RETTO)))

(DEFINEQ

(COMPILEMODE
  (LAMBDA NIL
    (* The machine that the compiler makes code for.)
    'PDP-10))

(CGETD
  (LAMBDA (X)
    (* The definition of X if it is a name, else X itself.)
    (\DEFOF X)))

(FIRSTATOM
  (LAMBDA (X)
    (* What comes first in X after its opening parentheses.)
    (PROG NIL
      NEXT (COND ((NLISTP X) (RETURN X)))
           (SETQ X (CAR X))
           (GO NEXT))))

(CONSTANTEXPRESSIONP
  (LAMBDA (FORM)
    (* A list of the value of FORM if that is known without running anything, else NIL.)
    (if (OR (\MACRO.CONSTANTP FORM) (EQ (CAR (LISTP FORM)) 'CONSTANT)) then (LIST (EVAL FORM)))))

(ADD1VAR
  (NLAMBDA (\VARIABLE)
    (* Adds 1 to a variable.)
    (SET \VARIABLE (ADD1 (EVAL \VARIABLE)))))

(SUB1VAR
  (NLAMBDA (\VARIABLE)
    (* Takes 1 from a variable.)
    (SET \VARIABLE (SUB1 (EVAL \VARIABLE)))))

(NEGATE
  (LAMBDA (X)
    (* A form that is true when the form X is false. NEGATIONS pairs each function with its opposite.)
    (SELECTQ (CAR (LISTP X))
      ((NOT NULL) (CADR X))
      (QUOTE (NULL (CADR X)))
      (ZEROP (LIST 'NEQ (CADR X) 0))
      (AND (CONS 'OR (MAPCAR (CDR X) (FUNCTION NEGATE))))
      (OR (CONS 'AND (MAPCAR (CDR X) (FUNCTION NEGATE))))
      (PROG1 `(PROG1 ,(NEGATE (CADR X)) ,@(CDDR X)))
      (PROGN (COND ((CDR X) (\NEGATELAST X)) (T T)))
      (SELECTQ `(SELECTQ ,(CADR X) ,@(MAPLIST (CDDR X) (FUNCTION (LAMBDA (TAIL)
                                                                   (COND ((CDR TAIL) (\NEGATELAST (CAR TAIL)))
                                                                         (T (NEGATE (CAR TAIL)))))))))
      (LET ((PAIR (AND (LISTP X)
                       (OR (ASSOC (CAR X) NEGATIONS)
                           (CAR (SOME NEGATIONS (FUNCTION (LAMBDA (PAIR) (EQ (CDR PAIR) (CAR X))))))))))
        (COND ((OR (MEMB X '(NIL T)) (NUMBERP X) (STRINGP X)) (NULL X))
              (PAIR (CONS (COND ((EQ (CAR PAIR) (CAR X)) (CDR PAIR)) (T (CAR PAIR))) (CDR X)))
              ((AND (EQ (CAR (LISTP X)) 'COND) (EQ (CAAR (LAST X)) T) (EVERY (CDR X) (FUNCTION CDR)))
               (CONS 'COND (MAPCAR (CDR X) (FUNCTION \NEGATELAST))))
              (T (LIST 'NOT X)))))))

(\NEGATELAST
  (LAMBDA (CLAUSE)
    (* CLAUSE, which is a test or a key and then forms, with the opposite value.)
    (COND ((CDR CLAUSE) (NCONC1 (LDIFF CLAUSE (LAST CLAUSE)) (NEGATE (CAR (LAST CLAUSE)))))
          (T (LIST (CAR CLAUSE) T)))))
)

(PUTPROP 'ADD1VAR 'MACRO '((X) (SETQ X (ADD1 X))))
(PUTPROP 'SUB1VAR 'MACRO '((X) (SETQ X (SUB1 X))))
STOP
