(* GAINSPACE, which offers to forget what the system remembers for the user's sake.)

(\FIELDS SAVING (PRECHECK MESSAGE FORM KEYLST))

(SPECVARS RESPONSE SMASHPROPS)

(SETQ GAINSPACEFORMS NIL)
(SETQ SMASHPROPSLST NIL)
(SETQ SMASHPROPSMENU NIL)

(DEFINEQ

(GAINSPACE
  (LAMBDA NIL
    (* Asks what may be thrown away: whatever GAINSPACEFORMS offers, the history, the translations of CLISP,
       saved definitions and values, and the properties that SMASHPROPSMENU offers. The value is the number of
       words that are then free.)
    (LET ((SMASHPROPS SMASHPROPSLST))
      (MAPC GAINSPACEFORMS
            (FUNCTION (LAMBDA (ENTRY)
                        (LET ((RESPONSE (AND (EVAL (SAVING.PRECHECK ENTRY))
                                             (ASKUSER NIL NIL (LIST (SAVING.MESSAGE ENTRY))
                                                      (SAVING.KEYLST ENTRY)))))
                          (OR (MEMB RESPONSE '(NIL N)) (EVAL (SAVING.FORM ENTRY)))))))
      (COND ((\MAYDISCARD "purge history lists")
             (MAPC (LIST (GETTOPVAL 'LISPXHISTORY) (GETTOPVAL 'EDITHISTORY))
                   (FUNCTION (LAMBDA (HISTORY)
                               (AND (LISTP (HISTORY.EVENTS (LISTP HISTORY)))
                                    (RPLACD (HISTORY.EVENTS HISTORY) NIL)))))))
      (AND (\MAYDISCARD "erase CLISP translations") CLISPARRAY (CLRHASH CLISPARRAY))
      (MAPC (APPEND '(("discard definitions on property lists" EXPR CODE)
                      ("discard old values of variables" VALUE))
                    SMASHPROPSMENU)
            (FUNCTION (LAMBDA (ENTRY)
                        (AND (LDIFFERENCE (CDR ENTRY) SMASHPROPS) (\MAYDISCARD (CAR ENTRY))
                             (SETQ SMASHPROPS (UNION (CDR ENTRY) SMASHPROPS))))))
      (AND SMASHPROPS (MAPATOMS (FUNCTION (LAMBDA (ATOM) (AND ATOM (REMPROPLIST ATOM SMASHPROPS))))))
      (RECLAIM))))

(\MAYDISCARD
  (LAMBDA (QUESTION)
    (EQ (ASKUSER NIL NIL (LIST QUESTION)) 'Y)))
)

(LOCALVARS RESPONSE)
STOP
