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
    (PROG ((TAIL EXPR) (KEPT EXPR) NEW X)
           (* NEW has the elements before KEPT, last first. From KEPT to TAIL there
              has been no change.)
           (COND ((NLISTP EXPR)
                  (RETURN (COND ((NULL (SETQ X (ASSOC EXPR ALST))) EXPR)
                                (FLG (COPY (CDR X)))
                                (T (CDR X))))))
      NEXT (SETQ X (CAR TAIL))
           (AND (OR (LISTP X) (ASSOC X ALST)) (SETQ X (SUBLIS ALST X FLG)))
           (COND ((OR FLG (NEQ X (CAR TAIL)))
                  (SETQ NEW (CONS X (\REVERSEONTO KEPT TAIL NEW)))
                  (SETQ KEPT (CDR TAIL))))
           (AND (LISTP (SETQ TAIL (CDR TAIL))) (GO NEXT))
           (COND ((AND TAIL (ASSOC TAIL ALST))
                  (SETQ NEW (\REVERSEONTO KEPT TAIL NEW))
                  (SETQ KEPT (SUBLIS ALST TAIL FLG))))
           (RETURN (NCONC (DREVERSE NEW) KEPT)))))

(\REVERSEONTO
  (LAMBDA (X END L)
    (* The elements of X before its tail END, last first, in front of L.)
    (PROG NIL
      NEXT (AND (EQ X END) (RETURN L))
           (SETQ L (CONS (CAR X) L))
           (SETQ X (CDR X))
           (GO NEXT))))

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
