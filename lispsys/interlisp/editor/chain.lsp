(* The commands that choose another current expression without searching.

   A link does not say where it stands in the next, and an atom may stand there
   twice. So whatever descends leaves in LASTAIL the tail that it took the element
   from; or, on reaching the atom at the end of a dotted list, that atom.)

(SPECVARS L COM LASTAIL UNFIND MARKLST \LOCATING)

(DEFINEQ

(\TAILCHAINP
  (LAMBDA (CHAIN)
    (* True if the first link is a tail of the second, and not an element.)
    (AND (LISTP (CADR CHAIN))
         (COND ((LISTP (CAR CHAIN)) (TAILP (CAR CHAIN) (CDR (CADR CHAIN))))
               (T (AND (EQ (CAR CHAIN) (CDR (LAST (CADR CHAIN))))
                       (OR (EQ (CAR CHAIN) LASTAIL) (NOT (MEMB (CAR CHAIN) (CADR CHAIN))))))))))

(\VALIDCHAIN
  (LAMBDA (CHAIN)
    (* True if no change has cut a link off from the next.)
    (OR (NULL (CDR CHAIN))
        (AND (OR (MEMB (CAR CHAIN) (CADR CHAIN)) (\TAILCHAINP CHAIN))
             (\VALIDCHAIN (CDR CHAIN))))))

(\PLACE
  (LAMBDA (CHAIN)
    (* The tail of the second link that the first link begins, or is.)
    (COND ((NULL (CDR CHAIN)) (\EDITREFUSE "can't - at top."))
          ((\TAILCHAINP CHAIN) (CAR CHAIN))
          ((AND (TAILP LASTAIL (CADR CHAIN)) (EQ (CAR LASTAIL) (CAR CHAIN))) LASTAIL)
          ((MEMB (CAR CHAIN) (CADR CHAIN)))
          (T (ERROR!)))))

(\ELEMENT
  (LAMBDA (CHAIN)
    (* The one element that a command is to work on: a tail stands for the element at its head.)
    (COND ((AND (LISTP (CAR CHAIN)) (\TAILCHAINP CHAIN)) (CAAR CHAIN))
          (T (CAR CHAIN)))))

(\OWNER
  (LAMBDA (CHAIN)
    (* The chain of the whole list that the current expression is part of.)
    (COND ((NULL (CDR CHAIN)) (\EDITREFUSE "can't - at top."))
          ((\TAILCHAINP (CDR CHAIN)) (\OWNER (CDR CHAIN)))
          (T (CDR CHAIN)))))

(\WITHOUTTAILS
  (LAMBDA (CHAIN)
    (* The links of CHAIN that are elements, which deleting a neighbour cannot harm.)
    (MAPCON CHAIN (FUNCTION (LAMBDA (X) (AND (NOT (\TAILCHAINP X)) (LIST (CAR X))))))))

(\NUMBEREDTAIL
  (LAMBDA (X N)
    (* The tail of X at element N, counted from the end if negative; or NIL.)
    (COND ((ILESSP N 0) (LISTP (NLEFT X (IMINUS N))))
          ((IGREATERP N 0) (LISTP (NTH X N))))))

(\TAILBEFORE
  (LAMBDA (TAIL X)
    (* The cons of the list X whose CDR is TAIL, or NIL.)
    (AND (NEQ TAIL X) (NLEFT X 1 TAIL))))

(\EDITJUMP
  (LAMBDA (CHAIN)
    (* Goes to CHAIN, and remembers the way back.)
    (OR (LISTP CHAIN) (ERROR!))
    (AND (CDR L) (SETQ UNFIND L))
    (SETQ L CHAIN)))

(\EDITTOELEMENT
  (LAMBDA (TAIL CHAIN)
    (* Goes to the first element of TAIL, a tail of the first link of CHAIN.)
    (SETQ LASTAIL (OR (LISTP TAIL) (ERROR!)))
    (SETQ L (CONS (CAR TAIL) CHAIN))))

(\EDITTOTAIL
  (LAMBDA (TAIL CHAIN)
    (* Goes to that tail itself.)
    (SETQ L (COND ((EQ TAIL (CAR CHAIN)) CHAIN)
                  (T (CONS TAIL CHAIN))))))

(\EDITDESCEND
  (LAMBDA (N)
    (COND ((NOT (ZEROP N)) (\EDITTOELEMENT (\NUMBEREDTAIL (CAR L) N) L))
          ((CDR L) (SETQ L (CDR L)))
          (T (\EDITREFUSE "can't - at top.")))))

(\EDITUP
  (LAMBDA NIL
    (\EDITTOTAIL (\PLACE L) (CDR L))))

(\EDITSTEP
  (LAMBDA (N)
    (* Takes the neighbour N places to the right; a negative N counts to the left.)
    (PROG ((TAIL (\PLACE L)) (OWNER (\OWNER L)))
      (\EDITTOELEMENT (COND ((ILESSP N 0) (NLEFT (CAR OWNER) (IMINUS N) TAIL))
                            (T (NTH TAIL (ADD1 N))))
                      OWNER))))

(\EDITOUTANDNEXT
  (LAMBDA NIL
    (* The command !NX: climbs out of lists until one has a neighbour after it, and takes that.)
    (PROG ((CHAIN L))
      NEXT (OR (AND (CDR CHAIN) (CDR (SETQ CHAIN (\OWNER CHAIN)))) (ERROR!))
           (OR (LISTP (CDR (\PLACE CHAIN))) (GO NEXT))
           (\EDITJUMP CHAIN)
           (\EDITSTEP 1))))

(\EDITLOCATE
  (LAMBDA (SPEC PERSIST)
    (* Runs SPEC as commands, in which an unknown word is a search. If they fail, PERSIST has them run again
       from the point reached, as long as that point is new.)
    (PROG ((START L) (BACK UNFIND) (\LOCATING T) SEEN)
           (SETQ SPEC (MKLIST SPEC))
           (AND (MEMB (CADR SPEC) '(.. THRU TO)) (SETQ SPEC (LIST SPEC)))
      NEXT (SETQ SEEN (CONS (CAR L) SEEN))
           (COND ((\EDITSUCCEEDS SPEC)
                  (SETQ UNFIND START)
                  (RETURN L))
                 ((AND PERSIST (NOT (MEMB (CAR L) SEEN))) (GO NEXT)))
           (SETQ L START)
           (SETQ UNFIND BACK)
           (ERROR!))))

(\LOCATEWITHIN
  (LAMBDA (EXPR SPEC PERSIST)
    (* The chain that SPEC leads to, if EXPR is all that there is.)
    (PROG ((L (LIST EXPR)) UNFIND)
          (RETURN (\EDITLOCATE SPEC PERSIST)))))

(\EDITLOCAL
  (LAMBDA (SPEC PERSIST)
    (* \EDITLOCATE that cannot leave the current expression.)
    (PROG ((CHAIN (\LOCATEWITHIN (CAR L) SPEC PERSIST)))
      (SETQ UNFIND L)
      (SETQ L (APPEND CHAIN (CDR L))))))

(\PLACEOF
  (LAMBDA (SPEC)
    (* The tail that begins with what SPEC locates. The chain stays.)
    (PROG ((L L))
          (RETURN (\PLACE (\EDITLOCATE SPEC))))))

(\EDITNTH
  (LAMBDA (X EXPR)
    (* The tail of EXPR, by default the current expression, that X picks. A number counts elements; anything
       else is looked for, and picks the element that holds it.)
    (PROG (CHAIN)
           (OR EXPR (SETQ EXPR (CAR L)))
           (COND ((FIXP X) (RETURN (OR (\NUMBEREDTAIL EXPR X) (\EDITFAIL X))))
                 ((AND (NLISTP X) (MEMB X EXPR)) (RETURN (MEMB X EXPR))))
           (SETQ CHAIN (\LOCATEWITHIN EXPR (LIST (COND ((LISTP X) X) (T (LIST 'F X T))))))
      NEXT (COND ((NULL (CDR CHAIN)) (RETURN (OR (LISTP EXPR) (\EDITFAIL X))))
                 ((NULL (CDR (\OWNER CHAIN))) (RETURN (OR (LISTP (\PLACE CHAIN)) (\EDITFAIL X)))))
           (SETQ CHAIN (\OWNER CHAIN))
           (GO NEXT))))

(\ANCESTOR
  (LAMBDA (PAT L)
    (* The part of the chain L from the nearest enclosing list that PAT describes. A list is a pattern for the
       whole of it, an atom for its head, and (IF form) is a test.)
    (PROG ((PATTERN (EDITFPAT PAT)))
      NEXT (COND ((NULL L) (\EDITFAIL PAT))
                 ((COND ((NLISTP PAT) (AND (LISTP (CAR L)) (EDIT4E PATTERN (CAAR L))))
                        ((EQ (CAR PAT) 'IF) (CAR (ERRORSET (CADR PAT))))
                        (T (EDIT4E PATTERN (CAR L))))
                  (RETURN L)))
           (SETQ L (CDR L))
           (GO NEXT))))

(\EDITBELOW
  (LAMBDA (X N)
    (* The command BELOW: of the lists between here and the enclosing one that X names, takes the Nth from the
       outside.)
    (PROG ((TOP (CAR (SELECTQ X
                       (\ (OR UNFIND (LAST L)))
                       (_ (OR (CAR MARKLST) (ERROR!)))
                       (^ (LAST L))
                       (\ANCESTOR X L))))
           (CHAIN L)
           BELOW)
      NEXT (COND ((NULL CHAIN) (ERROR!))
                 ((NEQ (CAR CHAIN) TOP)
                  (OR (\TAILCHAINP CHAIN) (SETQ BELOW (CONS CHAIN BELOW)))
                  (SETQ CHAIN (CDR CHAIN))
                  (GO NEXT)))
           (\EDITJUMP (COND ((ZEROP N) CHAIN) (T (CAR (NTH BELOW N))))))))

(\EDITCONTAINING
  (LAMBDA (PAT SPEC)
    (* The command (PAT .. SPEC): tries one match of PAT after another until SPEC succeeds inside it, and
       stops at the smallest match that holds what SPEC found.)
    (PROG ((START L))
      NEXT (\EDITFIND PAT 'N)
           (OR (\EDITSUCCEEDS (LIST (CONS 'LCL SPEC))) (GO NEXT))
           (SETQ PAT (\ANCESTOR PAT L))
           (SETQ L START)
           (\EDITJUMP PAT))))
)

(LOCALVARS L COM)
STOP
