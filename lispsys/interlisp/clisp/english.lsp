(* English phrases: X IS A NUMBER, A AND B AREN'T ATOMIC, Z IS AN ARRAY OR A LIST.
   Each relation on \RELATIONS is (singular plural form . variables). The words of a phrase are matched
   without their articles, and the variables after the first stand for operands.)

(GLOBALVARS \RELATIONS)

(\FIELDS PHRASING (SINGULAR PLURAL FORM . VARIABLES))

(DEFINEQ

(NEWISWORD
  (LAMBDA (SING PLU FORM VARS)
    (* Defines a relation: SING is like (X IS A TAIL OF Y), PLU like (ARE TAILS OF Y), and FORM says it in
       Lisp, in terms of VARS.)
    (\UNDOABLY 'SETTOPVAL '\RELATIONS (CONS `(,(\NOARTICLE (CDDR SING)) ,(CDR PLU) ,FORM ,@VARS) \RELATIONS))
    SING))

(\NOARTICLE
  (LAMBDA (WORDS)
    (if (AND (FMEMB (U-CASE (CAR WORDS)) '(A AN)) (CDR WORDS)) then (CDR WORDS) else WORDS)))

(\ENGLISH
  (LAMBDA (ITEMS)
    (* ITEMS with its first phrase replaced by a form, or NIL if there is none.)
    (for VERB on (CDR ITEMS) as BEFORE on ITEMS when (\VERBP (CAR VERB))
       do (LET ((SUBJECTS (LIST (CAR BEFORE))) (JOINT 'AND) EARLIER TESTS)
            (while (AND (FMEMB (U-CASE (CAR VERB)) '(ARE AREN'T))
                        (SETQ EARLIER (NLEFT ITEMS 2 BEFORE))
                        (FMEMB (U-CASE (CADR EARLIER)) '(AND OR)))
               do (SETQ JOINT (U-CASE (CADR EARLIER)))
                  (push SUBJECTS (CAR (SETQ BEFORE EARLIER))))
            (SETQ TESTS (for SUBJECT in SUBJECTS
                           collect (\PREDICATE SUBJECT (CDR VERB) (STRPOS "'" (CAR VERB)))))
            (RETURN (AND (CAR TESTS)
                         (APPEND (LDIFF ITEMS BEFORE)
                                 (CONS (if (CDR TESTS) then (CONS JOINT (MAPCAR TESTS (FUNCTION CAR)))
                                         else (CAAR TESTS))
                                       (CDAR TESTS)))))))))

(\PREDICATE
  (LAMBDA (SUBJECT WORDS NEGATED)
    (* (form . the words left), for the relations that WORDS begin with, joined by AND or OR.)
    (if (FMEMB (U-CASE (CAR WORDS)) '(NOT ~)) then (\PREDICATE SUBJECT (CDR WORDS) (NOT NEGATED))
      else (LET* ((FOUND (for RELATION in \RELATIONS
                            do (AND (SETQ $$VAL (OR (\RELATION (PHRASING.SINGULAR RELATION) (\NOARTICLE WORDS)
                                                               RELATION
                                                               (LIST SUBJECT))
                                                    (\RELATION (PHRASING.PLURAL RELATION) WORDS RELATION
                                                               (LIST SUBJECT))))
                                    (RETURN $$VAL))))
                  (JOINT (CAR (FMEMB (U-CASE (CADR FOUND)) '(AND OR))))
                  (MORE (AND JOINT (\PREDICATE SUBJECT (CDDR FOUND)))))
             (if (AND FOUND NEGATED) then (RPLACA FOUND (LIST 'NOT (CAR FOUND))))
             (if MORE then (CONS (LIST JOINT (CAR FOUND) (CAR MORE)) (CDR MORE)) else FOUND)))))

(\RELATION
  (LAMBDA (PATTERN WORDS RELATION OPERANDS)
    (if (NULL PATTERN)
        then (CONS (SUBPAIR (PHRASING.VARIABLES RELATION) OPERANDS (COPY (PHRASING.FORM RELATION))) WORDS)
      elseif (NLISTP WORDS) then NIL
      elseif (FMEMB (CAR PATTERN) (PHRASING.VARIABLES RELATION))
        then (\RELATION (CDR PATTERN) (CDR WORDS) RELATION (APPEND OPERANDS (LIST (CAR WORDS))))
      elseif (EQ (CAR PATTERN) (U-CASE (CAR WORDS)))
        then (\RELATION (CDR PATTERN) (CDR WORDS) RELATION OPERANDS))))
)

(SETQ \RELATIONS
  (MAPCAR '((ARRAYP (ARRAY) ARRAYS) (ATOM (ATOM) ATOMS) (ATOM (ATOMIC)) (LISTP (LIST) LISTS)
            (LITATOM (LITATOM) LITATOMS)
            (LITATOM (LITERAL ATOM) LITERAL ATOMS) (FLOATP (FLOATING POINT NUMBER) FLOATING POINT NUMBERS)
            (MINUSP (NEGATIVE)) (NULL (NIL)) (NULL (NULL)) (NUMBERP (NUMBER) NUMBERS)
            (STRINGP (STRING) STRINGS)
            (SMALLP (SMALL INTEGER) SMALL INTEGERS) (SMALLP (SMALL NUMBER) SMALL NUMBERS)
            (EQ (EQ TO Y)) (EQUAL (EQUAL TO Y)) (IGEQ (GEQ Y)) (IGREATERP (GREATER THAN Y)) (IGREATERP (GT Y))
            (ILESSP (LESS THAN Y)) (ILESSP (LT Y)) (MEMB (MEMB OF Y) MEMBS OF Y)
            (MEMBER (MEMBER OF Y) MEMBERS OF Y)
            (TAILP (TAIL OF Y) TAILS OF Y))
          (FUNCTION (LAMBDA (ROW)
            (LET ((VARS (COND ((FMEMB 'Y (CADR ROW)) '(X Y)) (T '(X)))))
              `(,(CADR ROW) ,(OR (CDDR ROW) (CADR ROW)) ,(CONS (CAR ROW) VARS) ,@VARS))))))
