(* The spelling lists. Each holds permanent words, then the string SPELLSTR1, then temporary words, newest
   first. Built-in names are on none of them: \BUILTINSPELLING looks through the oblist instead.)

(GLOBALVARS SPELLINGS1 SPELLINGS2 SPELLINGS3 USERWORDS #SPELLINGS1 #SPELLINGS2 #SPELLINGS3 #USERWORDS
            SPELLSTR1 LASTWORD ADDSPELLFLG DWIMFLG FIXSPELLREL)

(DEFINEQ

(ADDSPELL
  (LAMBDA (X SPLST N)
    (* Adds the atom X to spelling lists. SPLST is NIL for a function, 0 for USERWORDS alone, 1 or 2 for
       SPELLINGS1 or SPELLINGS2, 3 for a variable; or a list, which then keeps at most N temporary words.)
    (if (NOT (AND X (LITATOM X))) then NIL
      elseif (LISTP SPLST) then (if N then (\ADDTEMPORARY X SPLST N) else (\ADDPERMANENT X SPLST)) SPLST
      else (if (AND ADDSPELLFLG DWIMFLG (NEQ (NTHCHAR X 1) '\))
               then (SELECTQ SPLST
                      (NIL (\ADDTEMPORARY X SPELLINGS2 #SPELLINGS2))
                      (0 NIL)
                      (1 (\ADDPERMANENT X SPELLINGS1))
                      (2 (\ADDPERMANENT X SPELLINGS2))
                      (3 (\ADDTEMPORARY X SPELLINGS3 #SPELLINGS3))
                      (ERROR "not a spelling list" SPLST))
                    (if (FMEMB SPLST '(NIL 0 3)) then (\ADDTEMPORARY X USERWORDS #USERWORDS)))
           (if (FMEMB SPLST '(NIL 0 3)) then (SETQ LASTWORD X))
           X)))

(\ADDPERMANENT
  (LAMBDA (X SPLST)
    (LET ((MARK (FMEMB SPELLSTR1 SPLST))
          (PLACE (FMEMB X SPLST)))
      (if (NULL MARK) then (OR PLACE (NCONC1 SPLST X))
        elseif (OR (NULL PLACE) (TAILP PLACE MARK))
          then (RPLNODE MARK X (CONS SPELLSTR1 (DREMOVE X (CDR MARK))))))))

(\ADDTEMPORARY
  (LAMBDA (X SPLST N)
    (LET ((MARK (FMEMB SPELLSTR1 SPLST))
          (PLACE (FMEMB X SPLST)))
      (if (NULL MARK) then (OR PLACE (AND SPLST (NCONC1 SPLST X)))
        elseif (OR (NULL PLACE) (TAILP PLACE MARK))
          then (RPLACD MARK (CONS X (if PLACE then (DREMOVE X (CDR MARK)) else (CDR MARK))))
               (AND (SETQ MARK (NTH MARK (ADD1 N))) (RPLACD MARK NIL))))))

(MOVETOP
  (LAMBDA (X L)
    (* Moves the element X to the front of the list L, in place.)
    (if (AND (LISTP L) (NEQ X (CAR L)) (FMEMB X L))
        then (RPLNODE L X (CONS (CAR L) (DREMOVE X (CDR L)))))
    L))

(\FORGETSPELLINGS
  (LAMBDA NIL
    (SETQ SPELLINGS1 (LIST SPELLSTR1))
    (SETQ SPELLINGS2 (LIST SPELLSTR1))
    (SETQ SPELLINGS3 (LIST SPELLSTR1))
    (SETQ USERWORDS (LIST SPELLSTR1))
    (SETQ LASTWORD NIL)))

(\BUILTINSPELLING
  (LAMBDA (WORD \FUNCTIONFLG)
    (* The function or variable, among all, that WORD is very close to. With so many to choose from the test
       is stricter than for the user's own names, and a name such as APPEND1 is taken to be meant.)
    (LET ((\SIZE (NCHARS WORD)) \NAMES)
      (AND (IGREATERP \SIZE 2)
           (NOT (NUMBERP (NTHCHAR WORD -1)))
           (PROGN (MAPATOMS (FUNCTION (LAMBDA (NAME)
                              (AND (if \FUNCTIONFLG then (OR (GETD NAME) (GETPROP NAME 'MACRO))
                                     else (BOUNDP NAME))
                                   (ILESSP (ABS (IDIFFERENCE (NCHARS NAME) \SIZE)) 2)
                                   (IGREATERP (NCHARS NAME) 2)
                                   (NOT (FMEMB (NTHCHAR NAME 1) '(\ /)))
                                   (push \NAMES NAME)))))
                  (\ONEOF (\CLOSEST WORD (IMAX 80 FIXSPELLREL) \NAMES)))))))
)

(SETQ SPELLSTR1 "{spellseparator}")
(SETQ ADDSPELLFLG T)
(SETQ #SPELLINGS1 (SETQ #SPELLINGS2 (SETQ #SPELLINGS3 (SETQ #USERWORDS 60))))
(\FORGETSPELLINGS)
