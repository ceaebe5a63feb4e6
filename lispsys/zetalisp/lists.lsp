(* Conses and lists. \CAR and \CDR take a cons or NIL, and anything else is an error. A function that
   goes along a list refuses an atom other than NIL for the whole list; most stop at any atom after that.)

(SETQ \LOADUP.RESIDENT T)

(DEFINEQ

(\ZL.NCONC
  (LAMBDA (X Y)
    (COND ((LISTP X) (NCONC X Y)) (X (\ZL.LIST X)) (T Y))))

(\ZL.JOIN
  (LAMBDA (FN LISTS)
    (* Join LISTS two at a time, from the right.)
    (LET ((WHOLE (CAR (SETQ LISTS (REVERSE LISTS)))))
      (MAPC (CDR LISTS) (FUNCTION (LAMBDA (LIST) (SETQ WHOLE (APPLY* FN LIST WHOLE)))))
      WHOLE)))

(\ZL.NTHCDR
  (LAMBDA (N LIST)
    (PROG ((LEFT (\ZL.INDEX N)))
      NEXT (OR (AND LIST (NEQ LEFT 0)) (RETURN LIST))
          (SETQ LIST (\CDR LIST))
          (SETQ LEFT (SUB1 LEFT))
          (GO NEXT))))

(\ZL.MEM
  (LAMBDA (PREDICATE ITEM LIST KEY)
    (* The first tail for whose element the predicate holds of ITEM; with KEY, of that part of an element that
       is not NIL.)
    (SETQ PREDICATE (\FUNCTION PREDICATE))
    (SOME (\ZL.LIST LIST) (FUNCTION (LAMBDA (X)
                                      (SELECTQ KEY
                                        (CAR (AND X (APPLY* PREDICATE ITEM (\CAR X))))
                                        (CDR (AND X (APPLY* PREDICATE ITEM (\CDR X))))
                                        (APPLY* PREDICATE ITEM X)))))))

(\ZL.DEL
  (LAMBDA (PREDICATE ITEM LIST N)
    (* Splice out of LIST the first N elements that match ITEM, or for NIL all of them.)
    (PROG ((HEAD (CONS NIL (\ZL.LIST LIST))) BEFORE)
          (SETQ PREDICATE (\FUNCTION PREDICATE))
          (SETQ BEFORE HEAD)
      NEXT (COND ((OR (NLISTP (CDR BEFORE)) (EQ N 0)) (RETURN (CDR HEAD)))
                 ((APPLY* PREDICATE ITEM (CADR BEFORE))
                  (RPLACD BEFORE (CDDR BEFORE))
                  (AND N (SETQ N (SUB1 N))))
                 (T (SETQ BEFORE (CDR BEFORE))))
          (GO NEXT))))

(\ZL.COPY
  (LAMBDA (LIST)
    (COND ((LISTP LIST) (APPEND LIST (CDR (LAST LIST))))
          (T (\ZL.LIST LIST)))))

(\ZL.FILTER
  (LAMBDA (PREDICATE LIST WANTED)
    (SETQ PREDICATE (\FUNCTION PREDICATE))
    (SUBSET (\ZL.LIST LIST) (FUNCTION (LAMBDA (X) (NEQ WANTED (NULL (APPLY* PREDICATE X))))))))

(\ZL.MAP
  (LAMBDA (FN LISTS ELEMENTS HOW)
    (* Apply FN to the ELEMENTS of the lists, or to their tails, until one ends. HOW is LIST to collect
       the values, NCONC to join them, and NIL to give the first list.)
    (PROG ((FIRST (CAR LISTS)) (HEAD (LIST NIL)) END VALUE)
          (SETQ FN (\FUNCTION FN))
          (SETQ END HEAD)
          (MAPC LISTS (FUNCTION \ZL.LIST))
      NEXT (OR (EVERY LISTS (FUNCTION LISTP)) (RETURN (COND (HOW (CDR HEAD)) (T FIRST))))
          (SETQ VALUE (COND ((CDR LISTS) (APPLY FN (COND (ELEMENTS (MAPCAR LISTS (FUNCTION CAR)))
                                                         (T (APPEND LISTS NIL)))))
                            (ELEMENTS (APPLY* FN (CAAR LISTS)))
                            (T (APPLY* FN (CAR LISTS)))))
          (SELECTQ HOW
            (LIST (SETQ END (CDR (FRPLACD END (LIST VALUE)))))
            (NCONC (AND (LISTP VALUE) (SETQ END (LAST (FRPLACD END VALUE)))))
            NIL)
          (MAP LISTS (FUNCTION (LAMBDA (TAIL) (FRPLACA TAIL (CDAR TAIL)))))
          (GO NEXT))))

(\ZL.FIND
  (LAMBDA (LIST PREDICATE STEP WANTED)
    (* The first tail for whose element the truth of the predicate is WANTED.)
    (PROG NIL
      NEXT (COND ((NULL LIST) (RETURN NIL))
                 ((NEQ WANTED (NULL (APPLY* (\FUNCTION PREDICATE) (\CAR LIST)))) (RETURN LIST)))
          (SETQ LIST (COND (STEP (APPLY* (\FUNCTION STEP) LIST)) (T (CDR LIST))))
          (GO NEXT))))

(\ZL.SORT
  (LAMBDA (DATA PREDICATE CARS)
    (* Interlisp's SORT keeps equal elements in order if it is asked whether the second need not come first.)
    (SETQ PREDICATE (\FUNCTION PREDICATE))
    (COND ((\ZL.ARRAYP DATA) (\ZL.FILLARRAY DATA (\ZL.SORT (\ZL.LISTARRAY DATA) PREDICATE CARS)))
          (T (SORT (\ZL.LIST DATA)
                   (FUNCTION (LAMBDA (X Y)
                               (NOT (COND (CARS (APPLY* PREDICATE (\CAR Y) (\CAR X)))
                                          (T (APPLY* PREDICATE Y X)))))))))))

(\ZL.SUBST
  (LAMBDA (NEW OLD TREE)
    (PROG (FRONT)
      NEXT (COND ((EQUAL OLD TREE) (SETQ TREE NEW))
                 ((LISTP TREE)
                  (SETQ FRONT (CONS (\ZL.SUBST NEW OLD (CAR TREE)) FRONT))
                  (SETQ TREE (CDR TREE))
                  (GO NEXT)))
           (RETURN (NCONC (DREVERSE FRONT) TREE)))))

(\ZL.UNION
  (LAMBDA (X Y)
    (APPEND X (SUBSET (\ZL.LIST Y) (FUNCTION (LAMBDA (ITEM) (NOT (MEMB ITEM X))))))))

(\ZL.ACCESSOR
  (LAMBDA (NAMES PATH)
    (* Define functions that take the CARs and CDRs which the A's and D's of the string PATH stand for.)
    (LET ((FORM 'X))
      (MAPC (DREVERSE (CHCON PATH))
            (FUNCTION (LAMBDA (CODE) (SETQ FORM (LIST (COND ((EQ CODE 65) '\CAR) (T '\CDR)) FORM)))))
      (APPLY* '\ZL.INLINES `(,NAMES (X) ,FORM)))))

(\ZL.ACCESSORS
  (LAMBDA (PATH)
    (* Define C...R for each path of up to four letters that ends in PATH.)
    (MAPC '("A" "D") (FUNCTION (LAMBDA (LETTER)
                                 (\ZL.ACCESSOR (\DIALECT.INTERN (CONCAT "C" LETTER PATH "R"))
                                               (CONCAT LETTER PATH))
                                 (AND (ILESSP (NCHARS PATH) 3) (\ZL.ACCESSORS (CONCAT LETTER PATH))))))))
)

(* CAR, CDR and their compositions, and the same by other names.)
(\ZL.ACCESSORS "")
(* (#FIRST LIST), (#SECOND LIST), (#THIRD LIST), (#FOURTH LIST), (#FIFTH LIST), (#SIXTH LIST),
   (#SEVENTH LIST)  That element of the list.)
(* (#REST LIST), (#REST1 LIST), (#REST2 LIST), (#REST3 LIST), (#REST4 LIST)  The list without its first
   element, or without that many.)
(MAPC '((#FIRST "A") (#SECOND "AD") (#THIRD "ADD") (#FOURTH "ADDD") (#FIFTH "ADDDD") (#SIXTH "ADDDDD")
        (#SEVENTH "ADDDDDD")
        ((#REST1 #REST) "D") (#REST2 "DD") (#REST3 "DDD") (#REST4 "DDDD"))
      (FUNCTION (LAMBDA (ENTRY) (APPLY '\ZL.ACCESSOR ENTRY))))

(* A template that SETF has taken apart may reach the interpreter.)
(MOVD '#CAR '\CAR)
(MOVD '#CDR '\CDR)

(\ZL.SUBRS (#LIST LIST))

(\ZL.INLINES

(#CONS (X Y) (* A new cons.) (CONS X Y))
(#NCONS (X) (* A cons of X and NIL.) (CONS X NIL))
(#ATOM (X) (* T for anything but a cons.) (NLISTP X))
(#NLISTP (X) (* The same.) (NLISTP X))
((#LISTP #CONSP) (X) (* T for a cons, and so not for NIL.) (NOT (NLISTP X)))
(#NULL (X) (* T for NIL.) (NULL X))
(#NOT (X) (* The same.) (NULL X))
(#EQ (X Y) (* T for the same object.) (EQ X Y))
(#NEQ (X Y) (* The opposite.) (NEQ X Y))
(#EQL (X Y) (* T also for equal numbers of one type.) (\ZL.EQL X Y))
(#EQUAL (X Y) (* T also for like conses and strings.) (EQUAL X Y))
(#RPLACA (X Y) (* Make Y the CAR of X, and give X.) (RPLACA X Y))
(#RPLACD (X Y) (* Make Y the CDR of X, and give X.) (RPLACD X Y))
(#NTH (N LIST) (* Element N, counting from 0.) (\CAR (\ZL.NTHCDR N LIST)))
(#NTHCDR (N LIST) (* The list without its first N elements.) (\ZL.NTHCDR N LIST))
(#LENGTH (LIST) (* The number of elements.) (LENGTH (\ZL.LIST LIST)))
(#LAST (LIST) (* The last cons.) (LAST (\ZL.LIST LIST)))
(#REVERSE (LIST) (* A new list in the opposite order.) (\REVERSE LIST))
(#NREVERSE (LIST) (* The same, made of the old conses.) (DREVERSE (\ZL.LIST LIST)))
(#MEMQ (ITEM LIST) (* The first tail that begins with ITEM, or NIL.) (\MEMQ ITEM LIST))
(#MEMBER (ITEM LIST) (* The same, by EQUAL.) (\MEMBER ITEM LIST))
(#ASSQ (ITEM ALIST) (* The first pair whose CAR is ITEM, or NIL.) (ASSOC ITEM (\ZL.LIST ALIST)))
(#ASSOC (ITEM ALIST) (* The same, by EQUAL.) (SASSOC ITEM (\ZL.LIST ALIST)))
)

(\ZL.FUNCTIONS

(#APPEND (&REST LISTS)
  (* The elements of all the lists, in new conses but for those of the last.)
  (\ZL.JOIN '\APPEND LISTS))

(#NCONC (&REST LISTS)
  (* The same, by changing the last CDR of each.)
  (\ZL.JOIN '\ZL.NCONC LISTS))

(#MAPCAR (&FUNCTIONAL FN LIST &REST LISTS)
  (* The list of the values of FN for the first elements of the lists, the second ones, and so on.)
  (\ZL.MAP FN (CONS LIST (APPEND LISTS NIL)) T 'LIST))

(#MAPC (&FUNCTIONAL FN LIST &REST LISTS)
  (* The same for effect. The value is the first list.)
  (\ZL.MAP FN (CONS LIST (APPEND LISTS NIL)) T NIL))

(#MAPCAN (&FUNCTIONAL FN LIST &REST LISTS)
  (* The same, with the values joined by NCONC.)
  (\ZL.MAP FN (CONS LIST (APPEND LISTS NIL)) T 'NCONC))

(#MAPLIST (&FUNCTIONAL FN LIST &REST LISTS)
  (* As MAPCAR, for the tails.)
  (\ZL.MAP FN (CONS LIST (APPEND LISTS NIL)) NIL 'LIST))

(#MAP (&FUNCTIONAL FN LIST &REST LISTS)
  (* As MAPC, for the tails.)
  (\ZL.MAP FN (CONS LIST (APPEND LISTS NIL)) NIL NIL))

(#MAPCON (&FUNCTIONAL FN LIST &REST LISTS)
  (* As MAPCAN, for the tails.)
  (\ZL.MAP FN (CONS LIST (APPEND LISTS NIL)) NIL 'NCONC))
)

(SETQ \LOADUP.RESIDENT NIL)

(\ZL.FUNCTIONS

(#XCONS (X Y)
  (* A cons of Y and X.)
  (CONS Y X))

(#LIST* (FIRST &REST MORE)
  (* As LIST, with the last argument for the end.)
  (\ZL.LIST* (CONS FIRST MORE)))

(#MAKE-LIST (LENGTH &OPTIONAL &KEY INITIAL-VALUE)
  (* A list of that many elements.)
  (LET (LIST)
    (FRPTQ (\ZL.INDEX LENGTH) (SETQ LIST (CONS INITIAL-VALUE LIST)))
    LIST))

(#CIRCULAR-LIST (&REST ITEMS)
  (* A list that repeats the items for ever.)
  (NCONC ITEMS ITEMS))

(#COPYLIST (LIST)
  (* A copy of the top level.)
  (\ZL.COPY LIST))

(#COPYALIST (ALIST)
  (* A copy of the top level and of each pair.)
  (MAPCAR (\ZL.LIST ALIST) (FUNCTION (LAMBDA (X) (COND ((LISTP X) (CONS (CAR X) (CDR X))) (T X))))))

(#COPYTREE (TREE)
  (* A copy of all the conses.)
  (COPY TREE))

(#NRECONC (LIST TAIL)
  (* NREVERSE, and then NCONC.)
  (NCONC (DREVERSE (\ZL.LIST LIST)) TAIL))

((#BUTLAST #NBUTLAST) (LIST)
  (* A list of all the elements but the last.)
  (LDIFF LIST (LAST (\ZL.LIST LIST))))

(#FIRSTN (N LIST)
  (* A list of the first N elements, filled out with NILs.)
  (LET (ITEMS)
    (FRPTQ (\ZL.INDEX N) (SETQ ITEMS (CONS (\CAR LIST) ITEMS)) (SETQ LIST (CDR LIST)))
    (DREVERSE ITEMS)))

(#NLEFT (N LIST &OPTIONAL TAIL)
  (* The tail of LIST that is N elements longer than TAIL, or NIL.)
  (NLEFT (\ZL.LIST LIST) (\ZL.INDEX N) TAIL))

(#LDIFF (LIST TAIL)
  (* A list of the elements that come before TAIL.)
  (COND ((AND (LISTP TAIL) (TAILP TAIL LIST)) (LDIFF LIST TAIL))
        (T (\ZL.COPY LIST))))

(#TAILP (TAIL LIST)
  (* T if TAIL is one of the conses of LIST.)
  (AND (LISTP TAIL) (TAILP TAIL LIST) T))

(#FIND-POSITION-IN-LIST (ITEM LIST)
  (* The index of ITEM, or NIL.)
  (AND (MEMB ITEM (\ZL.LIST LIST)) (IDIFFERENCE (LENGTH LIST) (LENGTH (MEMB ITEM LIST)))))

(#MEM (&FUNCTIONAL PREDICATE ITEM LIST)
  (* MEMQ, by any predicate.)
  (\ZL.MEM PREDICATE ITEM LIST NIL))

(#ASS (&FUNCTIONAL PREDICATE ITEM ALIST)
  (* ASSQ, by any predicate.)
  (CAR (\ZL.MEM PREDICATE ITEM ALIST 'CAR)))

(#SASSQ (ITEM ALIST &FUNCTIONAL FN)
  (* ASSQ, or if that is NIL the value of FN.)
  (OR (#ASSQ ITEM ALIST) (APPLY* (\FUNCTION FN))))

(#SASSOC (ITEM ALIST &FUNCTIONAL FN)
  (* The same for ASSOC.)
  (OR (#ASSOC ITEM ALIST) (APPLY* (\FUNCTION FN))))

(#RASSQ (ITEM ALIST)
  (* The first pair whose CDR is ITEM, or NIL.)
  (CAR (\ZL.MEM 'EQ ITEM ALIST 'CDR)))

(#RASSOC (ITEM ALIST)
  (* The same, by EQUAL.)
  (CAR (\ZL.MEM 'EQUAL ITEM ALIST 'CDR)))

(#DELQ (ITEM LIST &OPTIONAL N)
  (* The list with ITEM spliced out of it, everywhere or the first N times.)
  (\ZL.DEL 'EQ ITEM LIST N))

(#DELETE (ITEM LIST &OPTIONAL N)
  (* The same, by EQUAL.)
  (\ZL.DEL 'EQUAL ITEM LIST N))

(#DEL (&FUNCTIONAL PREDICATE ITEM LIST &OPTIONAL N)
  (* The same, by any predicate.)
  (\ZL.DEL PREDICATE ITEM LIST N))

(#REMQ (ITEM LIST &OPTIONAL N)
  (* DELQ on a copy.)
  (\ZL.DEL 'EQ ITEM (\ZL.COPY LIST) N))

(#REMOVE (ITEM LIST &OPTIONAL N)
  (* DELETE on a copy.)
  (\ZL.DEL 'EQUAL ITEM (\ZL.COPY LIST) N))

(#REM (&FUNCTIONAL PREDICATE ITEM LIST &OPTIONAL N)
  (* DEL on a copy.)
  (\ZL.DEL PREDICATE ITEM (\ZL.COPY LIST) N))

((#SUBSET #REM-IF-NOT #DEL-IF-NOT) (&FUNCTIONAL PREDICATE LIST)
  (* A list of the elements of which the predicate holds.)
  (\ZL.FILTER PREDICATE LIST T))

((#SUBSET-NOT #REM-IF #DEL-IF) (&FUNCTIONAL PREDICATE LIST)
  (* A list of the others.)
  (\ZL.FILTER PREDICATE LIST NIL))

(#SOME (LIST &FUNCTIONAL PREDICATE &OPTIONAL STEP)
  (* The first tail that begins with such an element, or NIL.)
  (\ZL.FIND LIST PREDICATE STEP T))

(#EVERY (LIST &FUNCTIONAL PREDICATE &OPTIONAL STEP)
  (* T if all are such.)
  (NOT (\ZL.FIND LIST PREDICATE STEP NIL)))

(#UNION (&REST LISTS)
  (* The elements that are in any of the lists, by EQ.)
  (\ZL.JOIN '\ZL.UNION LISTS))

(#INTERSECTION (LIST &REST LISTS)
  (* Those that are in all of them.)
  (SUBSET (\ZL.LIST LIST)
          (FUNCTION (LAMBDA (X) (EVERY LISTS (FUNCTION (LAMBDA (OTHER) (MEMB X (\ZL.LIST OTHER)))))))))

(#PAIRLIS (CARS CDRS)
  (* An association list of the two.)
  (\ZL.MAP 'CONS (LIST CARS CDRS) T 'LIST))

(#SUBST (NEW OLD TREE)
  (* A copy of the tree, with NEW for each part that is EQUAL to OLD.)
  (\ZL.SUBST NEW OLD TREE))

(#SUBLIS (ALIST TREE)
  (* The tree, with each symbol that is a key of the list replaced by its CDR.)
  (SUBLIS (\ZL.LIST ALIST) TREE))

((#SORT #STABLE-SORT) (TABLE &FUNCTIONAL PREDICATE)
  (* Put a list or an array in order. The predicate says whether one element is less than another.)
  (\ZL.SORT TABLE PREDICATE NIL))

((#SORTCAR #STABLE-SORTCAR) (TABLE &FUNCTIONAL PREDICATE)
  (* The same, by the CARs of the elements.)
  (\ZL.SORT TABLE PREDICATE T))
)
STOP
