(* Lists: building, searching, measuring and comparing them. The commonest of
   these functions are SUBRs, in the kernel.)

(DEFINEQ

(MKLIST
  (LAMBDA (X)
    (* Wraps X in a list, unless it is one already. NIL counts as one.)
    (COND ((OR (NULL X) (LISTP X)) X)
          (T (LIST X)))))

(RPLNODE
  (LAMBDA (X A D)
    (* Replaces both halves of the cons X.)
    (RPLACD (RPLACA (OR X (AND (OR A D) (\ERROR ER.LIST X))) A) D)))

(RPLNODE2
  (LAMBDA (X Y)
    (* Makes the cons X a copy of the cons Y.)
    (COND ((OR (LISTP Y) (NULL Y)) (RPLNODE X (CAR Y) (CDR Y)))
          (T (RPLNODE2 X (\ERROR ER.LIST Y))))))

(ATTACH
  (LAMBDA (X L)
    (* Puts X at the front of L, which stays the same first cons.)
    (COND ((LISTP L) (FRPLACA (FRPLACD L (CONS (CAR L) (CDR L))) X))
          (L (ATTACH X (\ERROR ER.LIST L)))
          (T (LIST X)))))

(LCONC
  (LAMBDA (PTR X)
    (* Joins the list X to the end of a queue that TCONC could have made.)
    (COND ((NULL X) PTR)
          ((NLISTP X) (\BADARG 'LCONC X))
          ((NULL PTR) (CONS X (LAST X)))
          ((NLISTP PTR) (\BADARG 'LCONC PTR))
          (T (COND ((LISTP (CDR PTR)) (FRPLACD (CDR PTR) X))
                   ((CDR PTR) (\BADARG 'LCONC PTR))
                   (T (FRPLACA PTR X)))
             (FRPLACD PTR (LAST X))))))

(\BADARG
  (LAMBDA (FN X)
    (* Signals that the function FN cannot take X.)
    (ERROR (CONCAT "bad argument - " FN) X)))

(REMOVE
  (LAMBDA (X L)
    (* A copy of L without the elements that are EQUAL to X.)
    (PROG (KEPT)
      NEXT (COND ((NLISTP L) (RETURN (DREVERSE KEPT)))
                 ((NOT (EQUAL X (CAR L))) (SETQ KEPT (CONS (CAR L) KEPT))))
           (SETQ L (CDR L))
           (GO NEXT))))

(DREMOVE
  (LAMBDA (X L)
    (* Takes every X out of L. If anything is left, it begins at the same cons.)
    (PROG (TAIL)
      HEAD (COND ((NLISTP L) (RETURN NIL))
                 ((EQ X (CAR L))
                  (COND ((NLISTP (CDR L)) (RETURN NIL)))
                  (RPLNODE2 L (CDR L))
                  (GO HEAD)))
           (SETQ TAIL L)
      NEXT (COND ((NLISTP (CDR TAIL)) (RETURN L))
                 ((EQ X (CADR TAIL)) (FRPLACD TAIL (CDDR TAIL)))
                 (T (SETQ TAIL (CDR TAIL))))
           (GO NEXT))))

(NLEFT
  (LAMBDA (L N TAIL)
    (* The tail of L that has N more elements than TAIL, or NIL.)
    (PROG ((AHEAD L))
           (OR (AND (NUMBERP N) (IGEQ N 0)) (RETURN NIL))
      LEAD (COND ((IGREATERP N 0)
                  (COND ((OR (EQ AHEAD TAIL) (NLISTP AHEAD)) (RETURN NIL)))
                  (SETQ AHEAD (CDR AHEAD))
                  (SETQ N (SUB1 N))
                  (GO LEAD)))
      NEXT (COND ((OR (EQ AHEAD TAIL) (NLISTP AHEAD)) (RETURN L)))
           (SETQ AHEAD (CDR AHEAD))
           (SETQ L (CDR L))
           (GO NEXT))))

(LASTN
  (LAMBDA (L N)
    (* The CONS of a copy of the beginning of L, and its last N elements.)
    (AND (LISTP L)
         (ILEQ N (LENGTH L))
         (PROG ((TAIL (NLEFT L N)))
               (RETURN (CONS (COND (TAIL (LDIFF L TAIL)) (T (APPEND L)))
                             TAIL))))))

(LDIFF
  (LAMBDA (X Y Z)
    (* The elements of X that come before its tail Y, joined to the end of Z.)
    (PROG (FRONT (TAIL X))
           (COND ((AND (NULL Y) (NULL Z)) (RETURN X)))
      NEXT (COND ((EQ TAIL Y) (RETURN (NCONC Z (DREVERSE FRONT))))
                 ((NLISTP TAIL) (RETURN (ERROR "LDIFF: not a tail" Y))))
           (SETQ FRONT (CONS (CAR TAIL) FRONT))
           (SETQ TAIL (CDR TAIL))
           (GO NEXT))))

(COUNT
  (LAMBDA (X)
    (* The number of conses in X, at all levels.)
    (PROG ((N 0))
      NEXT (COND ((NLISTP X) (RETURN N)))
           (SETQ N (COND ((LISTP (CAR X)) (IPLUS N 1 (COUNT (CAR X)))) (T (ADD1 N))))
           (SETQ X (CDR X))
           (GO NEXT))))

(EQLENGTH
  (LAMBDA (X N)
    (* T if X has N elements. It looks no further than that.)
    (COND ((ILESSP N 1) (AND (IEQP N 0) (NLISTP X)))
          (T (AND (LISTP (SETQ X (NTH X N))) (NLISTP (CDR X)))))))

(EQMEMB
  (LAMBDA (X Y)
    (* T if X is Y or is an element of Y.)
    (OR (EQ X Y) (AND (MEMB X Y) T))))

(INTERSECTION
  (LAMBDA (X Y)
    (* The elements of X that are also in Y, each once.)
    (PROG (BOTH)
      NEXT (COND ((NLISTP X) (RETURN (DREVERSE BOTH)))
                 ((AND (MEMBER (CAR X) Y) (NOT (MEMBER (CAR X) BOTH)))
                  (SETQ BOTH (CONS (CAR X) BOTH))))
           (SETQ X (CDR X))
           (GO NEXT))))

(UNION
  (LAMBDA (X Y)
    (* The elements of X that are not in Y, in front of Y.)
    (NCONC (LDIFFERENCE X Y) Y)))

(LDIFFERENCE
  (LAMBDA (X Y)
    (* The elements of X that are not in Y.)
    (PROG (KEPT)
      NEXT (COND ((NLISTP X) (RETURN (DREVERSE KEPT)))
                 ((NOT (MEMBER (CAR X) Y)) (SETQ KEPT (CONS (CAR X) KEPT))))
           (SETQ X (CDR X))
           (GO NEXT))))

(PUTASSOC
  (LAMBDA (KEY VAL ALST)
    (* Makes VAL the CDR of the entry for KEY, adding one at the end if need be.)
    (COND ((NLISTP ALST) (PUTASSOC KEY VAL (\ERROR ER.LIST ALST)))
          (T (FRPLACD (OR (ASSOC KEY ALST)
                          (CAR (LAST (NCONC1 ALST (LIST KEY)))))
                      VAL)
             VAL))))

(LISTPUT
  (LAMBDA (LST PROP VAL)
    (* PUTPROP for a list of names and values. If that ends badly, a new name goes
       at the front.)
    (PROG ((TAIL LST))
           (COND ((NLISTP LST) (RETURN (LISTPUT (\ERROR ER.LIST LST) PROP VAL))))
      NEXT (COND ((OR (NLISTP TAIL) (NLISTP (CDR TAIL))) (ATTACH PROP (ATTACH VAL LST)))
                 ((EQ (CAR TAIL) PROP) (FRPLACA (CDR TAIL) VAL))
                 ((CDDR TAIL) (SETQ TAIL (CDDR TAIL)) (GO NEXT))
                 (T (FRPLACD (CDR TAIL) (LIST PROP VAL))))
           (RETURN VAL))))

(LISTGET1
  (LAMBDA (LST PROP)
    (* What follows PROP in LST, wherever it stands.)
    (CAR (LISTP (CDR (MEMB PROP LST))))))

(LISTPUT1
  (LAMBDA (LST PROP VAL)
    (* Makes VAL follow PROP in LST, wherever it stands. The value is the list.)
    (PROG ((TAIL (MEMB PROP LST)))
          (COND ((NULL TAIL) (RETURN (NCONC LST (LIST PROP VAL))))
                ((LISTP (CDR TAIL)) (FRPLACA (CDR TAIL) VAL))
                (T (FRPLACD TAIL (LIST VAL))))
          (RETURN LST))))

(\PROPERLIST
  (LAMBDA (L FN)
    (* L, unless it ends in something other than NIL. Compiled code for FN would
       run past that end, so the interpreted FN complains of it.)
    (AND (COND ((LISTP L) (CDR (LAST L))) (T L))
         (\BADARG FN L))
    L))

(FMEMB
  (LAMBDA (X Y)
    (* MEMB for a list that ends in NIL.)
    (OR (MEMB X Y) (PROGN (\PROPERLIST Y 'FMEMB) NIL))))

(FASSOC
  (LAMBDA (KEY ALST)
    (* ASSOC for a list that ends in NIL.)
    (OR (ASSOC KEY ALST) (PROGN (\PROPERLIST ALST 'FASSOC) NIL))))

(FLAST
  (LAMBDA (X)
    (* LAST for a list that ends in NIL.)
    (LAST (\PROPERLIST X 'FLAST))))

(FLENGTH
  (LAMBDA (X)
    (* LENGTH for a list that ends in NIL.)
    (LENGTH (\PROPERLIST X 'FLENGTH))))

(FNTH
  (LAMBDA (X N)
    (* NTH for a list that ends in NIL.)
    (OR (NTH X N) (PROGN (\PROPERLIST X 'FNTH) NIL))))
)
STOP
