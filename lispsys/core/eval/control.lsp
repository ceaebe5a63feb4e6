(* Small forms of control and assignment. The compiler has its own way with each.)

(DEFINEQ

(SETQQ
  (NLAMBDA (\VARIABLE \VALUE)
    (* SETQ that evaluates neither argument.)
    (COND ((MEMB \VARIABLE '(NIL T)) (\ERROR ER.SETNIL \VALUE))
          (T (SET \VARIABLE \VALUE)))))

(PROG2
  (LAMBDA (X Y)
    (* The value of the second form. All are evaluated.)
    Y))

(KWOTE
  (LAMBDA (X)
    (* A form whose value is X.)
    (COND ((OR (NULL X) (EQ X T) (NUMBERP X)) X)
          (T (LIST 'QUOTE X)))))

(EVQ
  (LAMBDA (X)
    (* X.)
    X))

(GETATOMVAL
  (LAMBDA (ATM)
    (* What the value cell of ATM holds: its current value, or NOBIND.)
    (COND ((NOT (LITATOM ATM)) (GETTOPVAL ATM))
          ((BOUNDP ATM) (EVAL ATM))
          (T 'NOBIND))))

(SETATOMVAL
  (LAMBDA (ATM VALUE)
    (* Stores in the value cell of ATM, as SET does.)
    (SET ATM VALUE)))

(SELECTC
  (NLAMBDA \VALUE
    (* SELECTQ whose keys are the values of forms.)
    (\SELECTBY (EVAL (CAR \VALUE)) (CDR \VALUE) (FUNCTION EVAL))))

(\SELECTBY
  (LAMBDA (\VALUE \CLAUSES \VARIABLE)
    (* Evaluates the first of the clauses whose keys hold the value, or else the
       last form. The third argument is the function that gives those keys.)
    (COND ((NLISTP (CDR \CLAUSES)) (EVAL (CAR \CLAUSES)))
          ((EQMEMB \VALUE (APPLY* \VARIABLE (CAAR \CLAUSES)))
           (APPLY 'PROGN (CDAR \CLAUSES)))
          (T (\SELECTBY \VALUE (CDR \CLAUSES) \VARIABLE)))))
)
STOP
