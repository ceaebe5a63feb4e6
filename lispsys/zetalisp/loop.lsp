(* LOOP, with its commonest clauses. Each adds to the parts of one PROG:

     (\LET* bindings (PROG NIL initially  \AGAIN body (GO \AGAIN)  \DONE finally (RETURN result)))

   A FOR clause steps and tests its variable at its own place in the body, and so sees the clauses before it.
   A keyword is known by its name, as one of Interlisp's atoms.)

(SPECVARS \ZL.LOOPFORM \ZL.CLAUSES \ZL.RESULT \ZL.GATHERERS)

(DEFINEQ

(\ZL.LOOP
  (LAMBDA (\ZL.LOOPFORM)
    (PROG ((\ZL.CLAUSES (CDR \ZL.LOOPFORM)) \ZL.BINDINGS \ZL.RESULT \ZL.GATHERERS NAME INITIALLY FINALLY BODY)
      NEXT (COND ((NULL \ZL.CLAUSES)
                  (RETURN (\ZL.NAMED NAME `(\LET* ,(DREVERSE \ZL.BINDINGS)
                                             (PROG NIL ,@INITIALLY \AGAIN ,@BODY (GO \AGAIN)
                                                   \DONE ,@FINALLY (\RETURN ,\ZL.RESULT))))))
                 ((\ZL.LOOP.TAKE '(NAMED)) (SETQ NAME (\ZL.LOOP.FORM)))
                 ((\ZL.LOOP.TAKE '(INITIALLY)) (SETQ INITIALLY (APPEND INITIALLY (\ZL.LOOP.FORMS))))
                 ((\ZL.LOOP.TAKE '(FINALLY))
                  (SETQ FINALLY
                        (APPEND FINALLY (COND ((\ZL.LOOP.TAKE '(RETURN)) `((\RETURN ,(\ZL.LOOP.FORM))))
                                              (T (\ZL.LOOP.FORMS))))))
                 (T (SETQ BODY (APPEND BODY (\ZL.LOOP.CLAUSE)))))
          (GO NEXT))))

(\ZL.LOOP.FAIL
  (LAMBDA NIL
    (\ZL.FAIL "loop does not understand ~:[the end~;~:*~S~] of ~S." \ZL.CLAUSES \ZL.LOOPFORM)))

(\ZL.LOOP.FORM
  (LAMBDA NIL
    (PROG1 (CAR (OR (LISTP \ZL.CLAUSES) (\ZL.LOOP.FAIL))) (SETQ \ZL.CLAUSES (CDR \ZL.CLAUSES)))))

(\ZL.LOOP.FORMS
  (LAMBDA NIL
    (* The forms up to the next keyword.)
    (AND (LISTP (CAR \ZL.CLAUSES)) (CONS (\ZL.LOOP.FORM) (\ZL.LOOP.FORMS)))))

(\ZL.LOOP.TAKE
  (LAMBDA (WORDS)
    (* Pass the next item if it is one of these keywords, and give that.)
    (LET ((WORD (AND (LITATOM (CAR \ZL.CLAUSES))
                     (CAR (MEMB (\FINDATOM (\ZL.PNAME (CAR \ZL.CLAUSES))) WORDS)))))
      (AND WORD (\ZL.LOOP.FORM) WORD))))

(\ZL.LOOP.TEMPORARY
  (LAMBDA (FORM)
    (\ZL.BIND (\NEWATOM "LOOP") FORM)))

(\ZL.LOOP.VARIABLE
  (LAMBDA NIL
    (* The next variable or pattern. A type after it is passed over.)
    (PROG1 (\ZL.LOOP.FORM) (\ZL.LOOP.TAKE '(FIXNUM FLONUM INTEGER NUMBER NOTYPE)))))

(\ZL.LOOP.SET
  (LAMBDA (PATTERN FORM)
    (* Bind the variables of a pattern, and give the statements that set them to the parts of a value.)
    (COND ((LISTP PATTERN)
           (LET ((WHOLE (\ZL.LOOP.TEMPORARY NIL)))
             `((\SETQ ,WHOLE ,FORM) ,@(\ZL.LOOP.SET (CAR PATTERN) `(\CAR ,WHOLE))
               ,@(\ZL.LOOP.SET (CDR PATTERN) `(\CDR ,WHOLE)))))
          (PATTERN `((\SETQ ,(\ZL.BIND PATTERN NIL) ,FORM))))))

(\ZL.LOOP.CLAUSE
  (LAMBDA NIL
    (* The statements for the next clause.)
    (LET ((WORD (\ZL.LOOP.TAKE '(FOR AS WITH REPEAT WHILE UNTIL DO DOING RETURN ALWAYS NEVER THEREIS WHEN IF
                                 UNLESS COLLECT COLLECTING APPEND APPENDING NCONC NCONCING SUM SUMMING COUNT
                                 COUNTING MAXIMIZE MINIMIZE))))
      (SELECTQ WORD
        (NIL (OR (\ZL.LOOP.FORMS) (\ZL.LOOP.FAIL)))
        ((FOR AS) (\ZL.LOOP.FOR (\ZL.LOOP.VARIABLE)))
        (WITH (\ZL.BIND (\ZL.LOOP.VARIABLE) (AND (\ZL.LOOP.TAKE '(=)) (\ZL.LOOP.FORM))) NIL)
        (REPEAT (LET ((LEFT (\ZL.LOOP.TEMPORARY (\ZL.LOOP.FORM))))
                  `((AND (LESSP (\SETQ ,LEFT (DIFFERENCE ,LEFT 1)) 0) (GO \DONE)))))
        (WHILE `((OR ,(\ZL.LOOP.FORM) (GO \DONE))))
        (UNTIL `((AND ,(\ZL.LOOP.FORM) (GO \DONE))))
        ((DO DOING) (\ZL.LOOP.FORMS))
        (RETURN `((\RETURN ,(\ZL.LOOP.FORM))))
        ((ALWAYS NEVER) (SETQ \ZL.RESULT T)
                        `((,(COND ((EQ WORD 'ALWAYS) 'OR) (T 'AND)) ,(\ZL.LOOP.FORM) (\RETURN NIL))))
        (THEREIS (LET ((FOUND (\ZL.LOOP.TEMPORARY NIL)))
                   `((AND (\SETQ ,FOUND ,(\ZL.LOOP.FORM)) (\RETURN ,FOUND)))))
        ((WHEN IF UNLESS)
         `((COND (,(COND ((EQ WORD 'UNLESS) `(NOT ,(\ZL.LOOP.FORM))) (T (\ZL.LOOP.FORM))) ,@(\ZL.LOOP.JOINED))
                 (T ,@(AND (\ZL.LOOP.TAKE '(ELSE)) (\ZL.LOOP.JOINED)) NIL))))
        (\ZL.LOOP.GATHER WORD (\ZL.LOOP.FORM))))))

(\ZL.LOOP.JOINED
  (LAMBDA NIL
    (APPEND (\ZL.LOOP.CLAUSE) (AND (\ZL.LOOP.TAKE '(AND)) (\ZL.LOOP.JOINED)))))

(\ZL.LOOP.FOR
  (LAMBDA (VARIABLE)
    (LET ((WORD (\ZL.LOOP.TAKE '(IN ON =))))
      (SELECTQ WORD
        (NIL (\ZL.LOOP.COUNTING VARIABLE))
        (= (LET ((FIRST (\ZL.LOOP.FORM)))
             (\ZL.LOOP.SET VARIABLE (COND ((\ZL.LOOP.TAKE '(THEN)) (\ZL.LOOP.LATER (\ZL.LOOP.FORM) FIRST))
                                          (T FIRST)))))
        (LET ((TAIL (\ZL.LOOP.TEMPORARY `(\ZL.LIST ,(\ZL.LOOP.FORM))))
              (STEP (AND (\ZL.LOOP.TAKE '(BY)) (\ZL.LOOP.TEMPORARY (\ZL.LOOP.FORM)))))
          `(,(\ZL.LOOP.LATER `(\SETQ ,TAIL ,(COND (STEP `(APPLY* (\FUNCTION ,STEP) ,TAIL)) (T `(CDR ,TAIL))))
                             NIL)
            (OR (LISTP ,TAIL) (GO \DONE))
            ,@(\ZL.LOOP.SET VARIABLE (COND ((EQ WORD 'IN) `(CAR ,TAIL)) (T TAIL)))))))))

(\ZL.LOOP.LATER
  (LAMBDA (FORM FIRST)
    (* A form that is FIRST in the first round, and FORM in the others.)
    (LET ((BEGUN (\ZL.LOOP.TEMPORARY NIL)))
      `(\IF ,BEGUN ,FORM (\SETQ ,BEGUN T) ,FIRST))))

(\ZL.LOOP.COUNTING
  (LAMBDA (VARIABLE)
    (PROG ((FROM 0) (BY 1) WORD WORDS LIMIT DOWN)
      NEXT (COND ((SETQ WORD (\ZL.LOOP.TAKE '(FROM DOWNFROM TO DOWNTO BELOW ABOVE BY)))
                  (SETQ WORDS (CONS WORD WORDS))
                  (SELECTQ WORD
                    ((FROM DOWNFROM) (SETQ FROM (\ZL.LOOP.TEMPORARY (\ZL.LOOP.FORM))))
                    (BY (SETQ BY (\ZL.LOOP.TEMPORARY (\ZL.LOOP.FORM))))
                    (SETQ LIMIT (\ZL.LOOP.TEMPORARY (\ZL.LOOP.FORM))))
                  (GO NEXT)))
          (OR WORDS (\ZL.LOOP.FAIL))
          (\ZL.BIND VARIABLE FROM)
          (SETQ DOWN (INTERSECTION WORDS '(DOWNFROM DOWNTO ABOVE)))
          (RETURN `(,(\ZL.LOOP.LATER `(\SETQ ,VARIABLE (,(COND (DOWN 'DIFFERENCE) (T 'PLUS)) ,VARIABLE ,BY))
                                     NIL)
                    ,@(COND ((INTERSECTION WORDS '(BELOW ABOVE))
                             `((OR (,(COND (DOWN 'GREATERP) (T 'LESSP)) ,VARIABLE ,LIMIT) (GO \DONE))))
                            (LIMIT
                             `((AND (,(COND (DOWN 'LESSP) (T 'GREATERP)) ,VARIABLE ,LIMIT) (GO \DONE))))))))))

(\ZL.LOOP.GATHER
  (LAMBDA (WORD FORM)
    (* \ZL.GATHERERS has (name variable last-cons) for each accumulation, where the loop's own has no name.)
    (LET* ((NAME (AND (\ZL.LOOP.TAKE '(INTO)) (\ZL.LOOP.VARIABLE)))
           (OWN (OR (ASSOC NAME \ZL.GATHERERS)
                    (CAR (SETQ \ZL.GATHERERS
                               (CONS (LIST NAME
                                           (\ZL.BIND (OR NAME (SETQ \ZL.RESULT (\NEWATOM "RESULT")))
                                                     (AND (MEMB WORD '(SUM SUMMING COUNT COUNTING)) 0))
                                           (\ZL.LOOP.TEMPORARY NIL))
                                     \ZL.GATHERERS)))))
           (TOTAL (CADR OWN))
           (END (CADDR OWN)))
      (SELECTQ WORD
        ((SUM SUMMING) `((\SETQ ,TOTAL (PLUS ,TOTAL ,FORM))))
        ((COUNT COUNTING) `((AND ,FORM (\SETQ ,TOTAL (PLUS ,TOTAL 1)))))
        ((MAXIMIZE MINIMIZE)
         `((\SETQ ,END (\ZL.NUMBER ,FORM))
           (OR (AND ,TOTAL (,(COND ((EQ WORD 'MAXIMIZE) 'GREATERP) (T 'LESSP)) ,TOTAL ,END))
               (\SETQ ,TOTAL ,END))))
        `(((LAMBDA ($$MORE)
             (COND ($$MORE (\IF ,END (RPLACD ,END $$MORE) (\SETQ ,TOTAL $$MORE)) (\SETQ ,END (LAST $$MORE)))))
           ,(SELECTQ WORD
              ((COLLECT COLLECTING) `(LIST ,FORM))
              ((APPEND APPENDING) `(\ZL.COPY ,FORM))
              `(\ZL.LIST ,FORM))))))))
)

(\ZL.SPECIALFORMS

(#LOOP (&REST CLAUSES)
  (* Iterate as the clauses say.)
  (\ZL.LOOP FORM))

(#LOOP-FINISH ()
  (* End the innermost LOOP as if it had run out.)
  '(GO \DONE))
)
STOP
