(* Substitution in trees. SUBST and its kin look for elements that are EQUAL to
   the old expression, and for tails that are that very atom.)

(DEFINEQ

(SUBST
  (LAMBDA (NEW OLD EXPR)
    (* A copy of EXPR with a copy of NEW wherever it has OLD.)
    (COND ((LISTP EXPR) (DSUBST NEW OLD (COPY EXPR)))
          ((AND EXPR (EQP OLD EXPR)) (COPY NEW))
          (T EXPR))))

(DSUBST
  (LAMBDA (NEW OLD EXPR)
    (* Changes EXPR to have a copy of NEW wherever it has OLD.)
    (PROG ((TAIL EXPR))
           (COND ((NLISTP EXPR) (RETURN (SUBST NEW OLD EXPR))))
      NEXT (COND ((OR (EQ OLD (CAR TAIL)) (AND (NOT (LITATOM OLD)) (EQUAL OLD (CAR TAIL))))
                  (FRPLACA TAIL (COPY NEW)))
                 ((LISTP (CAR TAIL)) (DSUBST NEW OLD (CAR TAIL))))
           (COND ((LISTP (CDR TAIL)) (SETQ TAIL (CDR TAIL)) (GO NEXT))
                 ((CDR TAIL) (FRPLACD TAIL (SUBST NEW OLD (CDR TAIL)))))
           (RETURN EXPR))))

(LSUBST
  (LAMBDA (NEW OLD EXPR)
    (* A copy of EXPR with the elements of NEW spliced in wherever it has OLD.)
    (PROG ((QUEUE (LIST NIL)))
      NEXT (COND ((NLISTP EXPR) (RETURN (NCONC (CAR QUEUE) (SUBST NEW OLD EXPR))))
                 ((EQUAL OLD (CAR EXPR)) (LCONC QUEUE (LISTP (COPY NEW))))
                 (T (TCONC QUEUE (LSUBST NEW OLD (CAR EXPR)))))
           (SETQ EXPR (CDR EXPR))
           (GO NEXT))))

(SUBLIS
  (LAMBDA (ALST EXPR FLG)
    (* EXPR with each atom that ALST has an entry for replaced by the CDR of that
       entry. What does not change is shared, unless FLG asks for a copy.)
    (PROG (A D)
          (COND ((NLISTP EXPR)
                 (RETURN (COND ((NULL (SETQ A (ASSOC EXPR ALST))) EXPR)
                               (FLG (COPY (CDR A)))
                               (T (CDR A))))))
          (SETQ A (SUBLIS ALST (CAR EXPR) FLG))
          (SETQ D (AND (CDR EXPR) (SUBLIS ALST (CDR EXPR) FLG)))
          (RETURN (COND ((OR FLG (NEQ A (CAR EXPR)) (NEQ D (CDR EXPR))) (CONS A D))
                        (T EXPR))))))

(DSUBLIS
  (LAMBDA (ALST EXPR FLG)
    (* SUBLIS that changes EXPR itself.)
    (PROG ((TAIL EXPR))
           (COND ((NLISTP EXPR) (RETURN (SUBLIS ALST EXPR FLG))))
      NEXT (FRPLACA TAIL (DSUBLIS ALST (CAR TAIL) FLG))
           (COND ((LISTP (CDR TAIL)) (SETQ TAIL (CDR TAIL)) (GO NEXT))
                 ((CDR TAIL) (FRPLACD TAIL (SUBLIS ALST (CDR TAIL) FLG))))
           (RETURN EXPR))))

(SUBPAIR
  (LAMBDA (OLD NEW EXPR FLG)
    (* SUBLIS with the atoms in OLD and their replacements in NEW. An atom at the
       end of OLD stands for the rest of NEW.)
    (PROG (ALST)
      NEXT (COND ((LISTP OLD)
                  (SETQ ALST (CONS (CONS (CAR OLD) (CAR (LISTP NEW))) ALST))
                  (SETQ OLD (CDR OLD))
                  (SETQ NEW (CDR (LISTP NEW)))
                  (GO NEXT))
                 (OLD (SETQ ALST (CONS (CONS OLD NEW) ALST))))
           (RETURN (SUBLIS (DREVERSE ALST) EXPR FLG)))))
)
STOP
