(* ASKUSER: a question whose answer is one of a list of keys, recognised as soon as enough of one has been
   typed. An entry of the list is a key, or (key prompt option value ...). The key & stands for any character,
   and the key $ (or an altmode) for any expression. A key that is a list is evaluated to read the answer.
   The option \WHOLEWORD makes a key wait for a space or a return.)

(GLOBALVARS \LINEBUF \SENTBYCLOSER \DISPLAY \BATCH DEFAULTKEYLST)
(SPECVARS \ASKOPTIONS ANSWER)

(\FIELDS ASKKEY (KEY PROMPT . OPTIONS))

(SETQ DEFAULTKEYLST '((Y "es
") (N "o
")))

(DEFINEQ

(ASKUSER
  (LAMBDA (WAIT DEFAULT MESS KEYLST TYPEAHEAD LISPXPRNTFLG OPTIONSLST FILE)
    (* Print MESS and return the key of KEYLST that the user types; the default keys are Y and N. After WAIT
       seconds without an answer, DEFAULT is taken. A question mark lists the keys.)
    (LET ((\ASKOPTIONS OPTIONSLST) (ANSWER NIL) (KEYS (OR KEYLST DEFAULTKEYLST)) TYPED)
      (OR TYPEAHEAD (NOT \DISPLAY) (CLEARBUF T))
      (AND (\LINELEFTP) (EQ (CHCON1 \LINEBUF) CH.EOL) (GNC \LINEBUF))
      (\ASKMESSAGE MESS)
      (COND ((OR \BATCH (AND (NUMBERP WAIT) DEFAULT (NOT (WAITFORINPUT (ITIMES WAIT 1000)))))
             (OR DEFAULT (ERROR "There is no terminal to answer this question:" MESS))
             (PRIN1 "..." T)
             (SETQ TYPED (NCONC1 (CHCON DEFAULT) CH.EOL))))
      (LET ((RESULT (\FRAME '\PROTECT (LIST (\ASKKEYS KEYS MESS (LIST TYPED))))))
        (\TTYMODES (\TERM 'ECHOMODE))
        (\FINISH RESULT)))))

(\ASKMESSAGE
  (LAMBDA (MESS)
    (COND ((LISTP MESS)
           (MAPC MESS (FUNCTION (LAMBDA (X) (PRIN1 X T) (SPACES 1 T))))
           (OR (EQ (NTHCHAR (CAR (LAST MESS)) -1) '?) (PRIN1 "? " T)))
          (MESS (PRIN1 MESS T)))))

(\ASKOPTION
  (LAMBDA (ENTRY OPTION)
    (CADR (OR (\OPTIONTAIL (ASKKEY.OPTIONS ENTRY) OPTION) (\OPTIONTAIL \ASKOPTIONS OPTION)))))

(\OPTIONTAIL
  (LAMBDA (OPTIONS OPTION)
    (AND (LISTP OPTIONS) (COND ((EQ (CAR OPTIONS) OPTION) OPTIONS) (T (\OPTIONTAIL (CDDR OPTIONS) OPTION))))))

(\ASKCHAR
  (LAMBDA (QUEUE)
    (* The next code, not echoed. The CAR of QUEUE has codes to take first.)
    (COND ((CAR QUEUE) (PROG1 (CAAR QUEUE) (RPLACA QUEUE (CDAR QUEUE))))
          ((\LINELEFTP) (\BIN T))
          (T (\TTYMODES NIL) (\READKEY)))))

(\UPPERCODE
  (LAMBDA (CODE)
    (COND ((AND CODE (IGREATERP CODE 96) (ILESSP CODE 123)) (IDIFFERENCE CODE 32)) (T CODE))))

(\KEYMATCHP
  (LAMBDA (ENTRY I CODE)
    (AND (NLISTP (ASKKEY.KEY ENTRY))
         (LET ((OWN (NTHCHARCODE (ASKKEY.KEY ENTRY) I)))
           (AND (EQ OWN CH.LF) (SETQ OWN CH.EOL))
           (COND ((\ASKOPTION ENTRY 'NOCASEFLG) (EQ OWN CODE))
                 (T (EQ (\UPPERCODE OWN) (\UPPERCODE CODE))))))))

(\OPENKEYP
  (LAMBDA (ENTRY)
    (OR (LISTP (ASKKEY.KEY ENTRY)) (EQ (ASKKEY.KEY ENTRY) '$)
        (EQ (ASKKEY.KEY ENTRY) (CHARACTER CH.ALTMODE)))))

(\ASKKEYS
  (LAMBDA (KEYLST MESS QUEUE)
    (PROG ((ALL (MAPCAR KEYLST (FUNCTION MKLIST))) (COUNT 0) ENTRIES MATCHES ENTRY CODE KEY)
          (SETQ ENTRIES ALL)
      LP  (SETQ CODE (\ASKCHAR QUEUE))
          (COND ((SETQ MATCHES (SUBSET ENTRIES (FUNCTION (LAMBDA (E) (\KEYMATCHP E (ADD1 COUNT) CODE)))))
                 (SETQ COUNT (ADD1 COUNT))
                 (OR (\ASKOPTION (CAR MATCHES) 'NOECHOFLG) (PRIN1 (CHARACTER CODE) T))
                 (AND (OR (CDR (SETQ ENTRIES MATCHES)) (\ASKOPTION (CAR MATCHES) '\WHOLEWORD)) (GO LP))
                 (SETQ ENTRY (CAR MATCHES)))
                ((AND (MEMB CODE '(CH.EOL CH.SPACE))
                      (SETQ ENTRY (CAR (SOME ENTRIES (FUNCTION (LAMBDA (E) (EQ (NCHARS (CAR E)) COUNT)))))))
                 (RPLACA QUEUE (CONS CODE (CAR QUEUE))))
                ((SETQ KEY (ASSOC (CHARACTER CODE) (LISTGET \ASKOPTIONS 'MACROCHARS))) (EVAL (CDR KEY))
                 (GO LP))
                ((EQ CODE CH.QUERY) (\ASKEXPLAIN ALL MESS) (GO AGAIN))
                ((MEMB CODE '(1 17 21 127)) (PRIN1 "___" T) (TERPRI T) (\ASKMESSAGE MESS) (GO AGAIN))
                ((AND (EQ COUNT 0) (SETQ ENTRY (ASSOC '& ALL)))
                 (PRIN1 (SETQ KEY (CHARACTER CODE)) T)
                 (GO CHOSEN))
                ((AND (OR (IGREATERP CODE CH.SPACE) (AND (IGREATERP COUNT 0) (IGREATERP CODE 30)))
                      (SETQ ENTRY (CAR (SOME ALL (FUNCTION \OPENKEYP)))))
                 (AND (ASKKEY.PROMPT ENTRY) (PRIN1 (ASKKEY.PROMPT ENTRY) T))
                 (SETQ KEY (COND ((IGREATERP CODE CH.SPACE) (\ASKREAD ENTRY CODE QUEUE)) (T "")))
                 (* What began like another key is part of the answer.)
                 (OR (EQ COUNT 0) (SETQ KEY (PACK* (SUBSTRING (CAAR ENTRIES) 1 COUNT) KEY)))
                 (GO READ))
                (T (AND \DISPLAY (PRINTBELLS)) (GO LP)))
          (SETQ KEY (ASKKEY.KEY ENTRY))
          (OR (\ASKOPTION ENTRY 'NOECHOFLG) (PRIN1 (\TEXTAFTER (MKSTRING KEY) COUNT) T))
      CHOSEN (AND (ASKKEY.PROMPT ENTRY) (PRIN1 (ASKKEY.PROMPT ENTRY) T))
          (COND ((NOT (\ASKFINISH ENTRY (CHCON (CONCAT (\TEXTAFTER (MKSTRING KEY) COUNT)
                                                       (OR (ASKKEY.PROMPT ENTRY) ""))) QUEUE))
                 (PRIN1 "___" T)
                 (TERPRI T)
                 (\ASKMESSAGE MESS)
                 (GO AGAIN)))
      READ (SETQ ANSWER (COND (ANSWER (PACK* ANSWER KEY)) (T KEY)))
          (RETURN (COND ((\ASKOPTION ENTRY 'KEYLST) (\ASKKEYS (\ASKOPTION ENTRY 'KEYLST) NIL QUEUE))
                        (T (FRESHLINE T)
                           (COND ((\OPTIONTAIL (ASKKEY.OPTIONS ENTRY) 'RETURN)
                                  (EVAL (\ASKOPTION ENTRY 'RETURN)))
                                 (T ANSWER)))))
      AGAIN (SETQ COUNT 0)
          (SETQ ENTRIES ALL)
          (GO LP))))

(\ASKREAD
  (LAMBDA (ENTRY CODE QUEUE)
    (* Read an answer that is no key, whose first character is CODE.)
    (COND ((CAR QUEUE) (SETQ \LINEBUF (PRIN1 (\CODESTRING (CONS CODE (CAR QUEUE))) T)) (RPLACA QUEUE NIL))
          ((\LINELEFTP) (SETQ \LINEBUF (CONCAT (CHARACTER CODE) \LINEBUF)))
          (T (\JSYS JS.BKJFN JFN.PRIIN) (OR \DISPLAY (PRIN1 (CHARACTER CODE) T))))
    (PROG1 (COND ((LISTP (ASKKEY.KEY ENTRY)) (EVAL (ASKKEY.KEY ENTRY))) (T (READ T T)))
           (AND (\LINELEFTP) (EQ (CHCON1 \LINEBUF) CH.EOL) (GNC \LINEBUF)))))

(\ASKFINISH
  (LAMBDA (ENTRY SHOWN QUEUE)
    (* A key is recognised, and SHOWN has been printed for the user, who may type it as well. Take that and
       the return after it, waiting for the return if the key needs confirming. False if the user takes the
       key back.)
    (PROG ((CONFIRM (\ASKOPTION ENTRY 'CONFIRMFLG)) CODE)
          (AND CONFIRM (\ASKOPTION ENTRY 'PROMPTCONFIRMFLG) (PRIN1 " [confirm] " T))
      LP  (COND ((OR CONFIRM (CAR QUEUE) (\LINELEFTP) (\KEYSWAITING)) (SETQ CODE (\ASKCHAR QUEUE)))
                (T (SETQ \SENTBYCLOSER \DISPLAY) (RETURN T)))
          (COND ((OR (EQ CODE CH.EOL) (AND CONFIRM (EQ CODE CH.SPACE))) (RETURN T))
                ((EQ (\UPPERCODE CODE) (\UPPERCODE (CAR SHOWN))) (SETQ SHOWN (CDR SHOWN)))
                ((NOT CONFIRM) (COND ((\LINELEFTP) (SETQ \LINEBUF (CONCAT (CHARACTER CODE) \LINEBUF)))
                                     (T (\JSYS JS.BKJFN JFN.PRIIN)))
                               (RETURN T))
                ((MEMB CODE '(1 17 21 127)) (RETURN NIL)))
          (GO LP))))

(\ASKEXPLAIN
  (LAMBDA (ENTRIES MESS)
    (TERPRI T)
    (PRIN1 "one of:" T)
    (TERPRI T)
    (MAPC ENTRIES (FUNCTION (LAMBDA (ENTRY)
                              (COND ((\ASKOPTION ENTRY 'EXPLAINSTRING)
                                     (PRIN1 (\ASKOPTION ENTRY 'EXPLAINSTRING) T))
                                    (T (PRIN1 (OR (\ASKOPTION ENTRY 'KEYSTRING) (ASKKEY.KEY ENTRY)) T)
                                       (AND (ASKKEY.PROMPT ENTRY) (PRIN1 (ASKKEY.PROMPT ENTRY) T))))
                              (FRESHLINE T))))
    (TERPRI T)
    (\ASKMESSAGE MESS)))

(MAKEKEYLST
  (LAMBDA (LST DEFAULTKEY LCASFLG)
    (* Keys for ASKUSER that choose an element of LST by its name or its number. DEFAULTKEY, or else N, gives
       NIL.)
    (LET ((I 0))
      (APPEND (MAPCAR LST (FUNCTION (LAMBDA (X) `(,X NIL KEYSTRING ,(CONCAT (SETQ I (ADD1 I)) " - " X)
                                                     CONFIRMFLG T RETURN ',X))))
              (PROGN (SETQ I 0)
                     (MAPCAR LST (FUNCTION (LAMBDA (X) `(,(SETQ I (ADD1 I)) ,(CONCAT " - " X) EXPLAINSTRING ""
                                                         RETURN ',X)))))
              (LIST (OR DEFAULTKEY '("No - none of the above" "" CONFIRMFLG T RETURN NIL)))))))
)

(LOCALVARS ANSWER)
