(* Changetran: add, push, pop, pushnew, pushlist, swap and change, on any place that _ can assign to.
   The property CHANGEWORD of a word is a function from the form to an expression in DATUM, the place,
   in which (DATUM_ value) stores. The place's own arguments are evaluated once.)

(SPECVARS \CLVARS \CLDECLS)

(* Each of RECORDWORDS is another word, used under a declaration.)
(\FIELDS RECORDWORD (WORD DECLARATION PLAIN))
(SETQ RECORDWORDS '((/replace UNDOABLE replace) (/push UNDOABLE push) (/pushnew UNDOABLE pushnew)
                    (freplace FAST replace) (ffetch FAST fetch)))

(DEFINEQ

(CHANGETRAN
  (LAMBDA (FORM)
    (* Translates FORM, which begins with a change word.)
    (LET* ((VARIANT (FASSOC (\CLWORD (CAR FORM)) RECORDWORDS))
           (WORD (OR (RECORDWORD.PLAIN VARIANT) (\CLWORD (CAR FORM))))
           (\CLVARS (CONS 'DATUM \CLVARS))
           (\CLDECLS (\DECLARATIONSFOR VARIANT))
           (ARGS (\CLFORMS (CDR FORM) T)))
      (COND ((NULL ARGS) (\CLFAIL "missing operand" NIL FORM)))
      (\REWRITE FORM (CONS (CAR FORM) ARGS))
      (SETQ ARGS (\CODEOF ARGS))
      (CLISPTRAN FORM
                 (\WALKED
                   (COND ((EQ WORD 'swap) (\SWAPFORM (CAR ARGS) (CADR ARGS)))
                         (T (LET ((PLACE (\FIXEDPLACE (CAR ARGS) "$$PLACE")))
                              (\WITHBINDINGS (CDR PLACE)
                                             (\CHANGEFORM WORD (CAR PLACE) (CDR ARGS)))))))))))

(\DECLARATIONSFOR
  (LAMBDA (VARIANT)
    (COND (VARIANT (APPEND \CLDECLS (LIST (RECORDWORD.DECLARATION VARIANT)))) (T \CLDECLS))))

(\CHANGEFORM
  (LAMBDA (WORD PLACE ARGS)
    (COND
      ((GETPROP WORD 'CHANGEWORD)
       (\SUBSTFORM (LIST (CONS 'DATUM PLACE))
                   (\WALKED (COPY (APPLY* (GETPROP WORD 'CHANGEWORD) `(,WORD ,PLACE ,@ARGS))))))
      (T (SELECTQ WORD
           (add (\STOREVALUE PLACE `(,(\DECLARED 'IPLUS PLACE (CAR ARGS)) ,PLACE ,@ARGS)))
           (push (\STOREVALUE PLACE (\CONSES ARGS PLACE)))
           (pushlist (\STOREVALUE PLACE `(APPEND ,@ARGS ,PLACE)))
           (pop `(PROG1 (CAR ,PLACE) ,(\STOREVALUE PLACE (LIST 'CDR PLACE))))
           (pushnew
            (\WITHBINDINGS (LIST (LIST '$$ITEM (CAR ARGS)))
                           `(COND ((FMEMB $$ITEM ,PLACE) ,PLACE)
                                  (T ,(\STOREVALUE PLACE (LIST 'CONS '$$ITEM PLACE))))))
           (\STOREVALUE PLACE (\SUBSTFORM (LIST (CONS 'DATUM PLACE)) (MKPROGN ARGS))))))))

(\CONSES
  (LAMBDA (ITEMS TAIL)
    (COND (ITEMS (LIST 'CONS (CAR ITEMS) (\CONSES (CDR ITEMS) TAIL)))
          (T TAIL))))

(\SWAPFORM
  (LAMBDA (ONE OTHER)
    (SETQ ONE (\FIXEDPLACE ONE "$$PLACE"))
    (SETQ OTHER (\FIXEDPLACE OTHER "$$OTHER"))
    (\WITHBINDINGS (APPEND (CDR ONE) (CDR OTHER))
      (\STOREVALUE (CAR ONE)
                   `(PROG1 ,(CAR OTHER) ,(\STOREVALUE (CAR OTHER) (CAR ONE)))))))

(\STOREVALUE
  (LAMBDA (PLACE VALUE)
    (\STOREFORM PLACE VALUE T)))

(\WITHBINDINGS
  (LAMBDA (BINDINGS BODY)
    (COND (BINDINGS (CONS (LIST 'LAMBDA (MAPCAR BINDINGS (FUNCTION CAR)) BODY)
                          (MAPCAR BINDINGS (FUNCTION CADR))))
          (T BODY))))

(\FIXEDPLACE
  (LAMBDA (PLACE PREFIX)
    (* Gives (place . bindings): the place with a variable, whose name begins with PREFIX,
       for each of its arguments that is not a variable or constant already.)
    (COND
      ((NLISTP PLACE) (LIST PLACE))
      ((AND (NEQ (\CLWORD (CAR PLACE)) 'fetch)
            (NOT (GETD (CAR PLACE)))
            (NOT (AND (LITATOM (CAR PLACE)) (GETPROP (CAR PLACE) 'SETFN)))
            (\EXPANSION PLACE))
       (\FIXEDPLACE (\EXPANSION PLACE) PREFIX))
      (T (LET ((KEPT (COND ((EQ (\CLWORD (CAR PLACE)) 'fetch) (LAST PLACE))
                           (T (CDR PLACE))))
               BINDINGS)
           (SETQ PLACE
             (APPEND (LDIFF PLACE KEPT)
                     (MAPCAR KEPT
                       (FUNCTION (LAMBDA (ARG)
                         (COND ((\SIMPLEFORMP ARG) ARG)
                               (T (SETQ BINDINGS
                                    (NCONC1 BINDINGS (LIST (PACK* PREFIX (ADD1 (LENGTH BINDINGS))) ARG)))
                                  (CAAR (LAST BINDINGS)))))))))
           (CONS (\WALKED PLACE) BINDINGS))))))
)

(\DEFWORDS 'CHANGETRAN '(add change pop push pushlist pushnew swap /push /pushnew))
