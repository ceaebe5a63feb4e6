(* The spelling corrector. Two words are as close as their disagreements are few, beside their mean length.
   A doubled letter, a wrong shift key and a lone transposition are not counted against them.)

(GLOBALVARS FIXSPELLREL FASTYPEFLG RUNONFLG LASTWORD DWIMFLG NOSPELLFLG USERWORDS SPELLINGS2)
(SPECVARS \CLFN)

(DEFINEQ

(\KEYSOF
  (LAMBDA (WORD)
    (* The keys that type WORD, as the codes of their unshifted characters, with letters in upper case.)
    (for CODE in (CHCON WORD) bind AT
       collect (if (\LETTERCODEP (UCASECODE CODE)) then (UCASECODE CODE)
                 elseif (SETQ AT (STRPOS (CHARACTER CODE) "!@#$%%^&*()_+:<>?"))
                   then (NTHCHARCODE "1234567890-=;,./" AT)
                 else CODE))))

(\CLOSENESS
  (LAMBDA (TYPED WORD)
    (* From 0 to 100, for two lists of keys. A key that does not agree is set aside with the number of keys
       left, in case the other word has it a little later.)
    (PROG ((NTYPED (LENGTH TYPED)) (NWORD (LENGTH WORD)) (SWAPS 0) (FAULTS 0)
           SIZE WORDSIZE EXTRA MISSING PREVIOUS ASIDE)
          (SETQ SIZE NTYPED)
          (SETQ WORDSIZE NWORD)
     NEXT (if (OR (CDDR EXTRA) (CDDR MISSING)) then (RETURN 0)
            elseif (AND (NULL TYPED) (NULL WORD))
              then (add FAULTS (LENGTH EXTRA)
                        (for KEY in MISSING count (for OTHER in EXTRA never (EQ (CDR OTHER) (CDR KEY)))))
                   (if (AND (NEQ FAULTS 0) (NOT FASTYPEFLG)) then (add FAULTS SWAPS))
                   (SETQ SIZE (IMAX (IPLUS SIZE WORDSIZE) 1))
                   (RETURN (IQUOTIENT (ITIMES 100 (IDIFFERENCE SIZE (ITIMES 2 FAULTS))) SIZE))
            elseif (EQ (CAR TYPED) (CAR WORD))
              then (pop WORD)
                   (add NWORD -1)
            elseif (SETQ ASIDE (FASSOC (CAR TYPED) MISSING))
              then (SETQ MISSING (DREMOVE ASIDE MISSING))
                   (if (IGREATERP (IDIFFERENCE (CDR ASIDE) NTYPED) 2) then (add FAULTS 1) else (add SWAPS 1))
            elseif (SETQ ASIDE (FASSOC (CAR WORD) EXTRA))
              then (SETQ EXTRA (DREMOVE ASIDE EXTRA))
                   (if (IGREATERP (IDIFFERENCE (CDR ASIDE) NWORD) 2) then (add FAULTS 1) else (add SWAPS 1))
                   (GO WORD)
            elseif (IGREATERP NWORD NTYPED)
              then (push MISSING (CONS (CAR WORD) NWORD))
                   (GO WORD)
            elseif (OR (EQ (CAR TYPED) PREVIOUS) (EQ (CAR TYPED) (CADR TYPED))) then (add SIZE -1) (GO TYPED)
            else (push EXTRA (CONS (CAR TYPED) NTYPED)))
          (SETQ PREVIOUS (CAR TYPED))
    TYPED (pop TYPED)
          (add NTYPED -1)
          (GO NEXT)
     WORD (pop WORD)
          (add NWORD -1)
          (GO NEXT))))

(\CANDIDATES
  (LAMBDA (SPLST FN)
    (* The entries of SPLST that FN accepts. An array is a generator: its first element gives the next word.)
    (for ENTRY in (if (ARRAYP SPLST)
                      then (bind WORD while (SETQ WORD (APPLY* (ELT SPLST 1) SPLST)) collect WORD)
                    else SPLST)
       when (AND ENTRY (LITATOM (\SPELLINGOF ENTRY)) (OR (NULL FN) (APPLY* FN (\MEANINGOF ENTRY))))
       collect ENTRY)))

(\SPELLINGOF
  (LAMBDA (ENTRY)
    (if (LISTP ENTRY) then (CAR ENTRY) else ENTRY)))

(\MEANINGOF
  (LAMBDA (ENTRY)
    (if (LISTP ENTRY) then (CDR ENTRY) else ENTRY)))

(\CLOSEST
  (LAMBDA (XWORD REL ENTRIES)
    (* Those of ENTRIES that are closest to XWORD, and at least REL. One that agrees wholly ends the search.)
    (LET ((KEYS (\KEYSOF XWORD))
          (SIZE (NCHARS XWORD))
          (BEST (OR REL FIXSPELLREL))
          CHOICES SCORE)
      (for ENTRY in ENTRIES until (AND CHOICES (EQ BEST 100))
         when (ILEQ (NCHARS (\SPELLINGOF ENTRY)) (IPLUS SIZE 2))
         do (SETQ SCORE (\CLOSENESS KEYS (\KEYSOF (\SPELLINGOF ENTRY))))
            (if (IGREATERP SCORE BEST) then (SETQ BEST SCORE) (SETQ CHOICES (LIST ENTRY))
              elseif (AND (EQ SCORE BEST) (NOT (FMEMB ENTRY CHOICES))) then (push CHOICES ENTRY)))
      (DREVERSE CHOICES))))

(\RUNON
  (LAMBDA (XWORD ENTRIES SECONDFN)
    (* (first . second), if XWORD is a word of ENTRIES followed by another, or by one that SECONDFN accepts.)
    (AND RUNONFLG
         (for WORD in ENTRIES bind REST
            when (AND (LITATOM WORD)
                      (ILESSP (NCHARS WORD) (NCHARS XWORD))
                      (STRPOS WORD XWORD 1 NIL T)
                      (SETQ REST (SUBATOM XWORD (ADD1 (NCHARS WORD))))
                      (OR (NULL SECONDFN) (APPLY* SECONDFN REST)))
            do (RETURN (CONS WORD REST))))))

(\COMPLETESP
  (LAMBDA (PATTERN CODES)
    (* An escape in PATTERN stands for any characters.)
    (if (NULL PATTERN) then (NULL CODES)
      elseif (EQ (CAR PATTERN) CH.ALTMODE)
        then (OR (\COMPLETESP (CDR PATTERN) CODES) (AND CODES (\COMPLETESP PATTERN (CDR CODES))))
      else (AND (EQ (CAR PATTERN) (CAR CODES)) (\COMPLETESP (CDR PATTERN) (CDR CODES))))))

(\ONEOF
  (LAMBDA (CHOICES TIEFLG)
    (AND (OR TIEFLG (NULL (CDR CHOICES))) (CAR (LAST CHOICES)))))

(CHOOZ
  (LAMBDA (XWORD REL SPLST TAIL FN TIEFLG)
    (* The respelling of XWORD on SPLST, without printing or asking: a word, (word meaning) for a synonym,
       or, if TAIL is not NIL, (word . word) for two run together.)
    (LET* ((ENTRIES (\CANDIDATES SPLST FN))
           (CHOICES (\CLOSEST XWORD REL ENTRIES))
           (ENTRY (\ONEOF CHOICES TIEFLG)))
      (if (FMEMB TIEFLG '(ALL LIST EVERYTHING)) then CHOICES
        elseif (LISTP ENTRY) then (LIST (CAR ENTRY) (CDR ENTRY))
        elseif (AND TAIL (NULL (\CLOSEST XWORD 100 CHOICES)) (\RUNON XWORD ENTRIES))
        else ENTRY))))

(FIXSPELL
  (LAMBDA (XWORD REL SPLST FLG TAIL FN TIEFLG DONTMOVETOPFLG FROMDWIM APPROVALFLG)
    (* The respelling of XWORD on SPLST, announced, and approved if FLG is T; or NIL. It replaces the CAR of
       TAIL. FLG = NO-MESSAGE corrects silently. TIEFLG = T breaks a tie, and ALL gives the list of the
       closest.)
    (LET* ((ENTRIES (AND XWORD DWIMFLG (NEQ NOSPELLFLG T) (\CANDIDATES SPLST FN)))
           (CHOICES (if (NULL ENTRIES) then NIL
                      elseif (FMEMB CH.ALTMODE (CHCON XWORD))
                        then (for ENTRY in ENTRIES
                                when (\COMPLETESP (CHCON XWORD) (CHCON (\SPELLINGOF ENTRY)))
                                collect ENTRY)
                      else (\CLOSEST XWORD REL ENTRIES)))
           (ENTRY (OR (for X in ENTRIES thereis (EQ (\SPELLINGOF X) XWORD)) (\ONEOF CHOICES TIEFLG)))
           (HOW (if (EQ FLG 'NO-MESSAGE) then 'SILENT
                  elseif APPROVALFLG
                  elseif (AND FLG (NOT FROMDWIM)) then 'NEEDSAPPROVAL)))
      (if (FMEMB TIEFLG '(ALL LIST EVERYTHING)) then CHOICES
        elseif (AND ENTRY (EQ ENTRY XWORD)) then (if (EQ HOW 'SILENT) then XWORD else (ERROR!))
        elseif ENTRY
          then (OR DONTMOVETOPFLG (EQ HOW 'SILENT) (MOVETOP ENTRY SPLST))
               (AND (OR (EQ (\SPELLINGOF ENTRY) (U-CASE XWORD))
                        (EQ (\SPELLINGOF ENTRY) XWORD)
                        (\APPROVED XWORD (\SPELLINGOF ENTRY) HOW))
                    (PROGN (AND (LISTP TAIL) (NEQ HOW 'SILENT) (\DWIMRPLACA TAIL (\MEANINGOF ENTRY)))
                           (\MEANINGOF ENTRY)))
        elseif (AND CHOICES (FMEMB CH.ALTMODE (CHCON XWORD))) then (\DWIMPRINT "ambiguous" T) NIL
        elseif (AND TAIL (NULL CHOICES)) then (\SEPARATE XWORD (\RUNON XWORD ENTRIES) TAIL)))))

(\SEPARATE
  (LAMBDA (XWORD WORDS TAIL)
    (* Asks before parting two words. If the first is short, the answer by default is no.)
    (AND WORDS
         (\APPROVED XWORD (CONCAT (CAR WORDS) " " (CDR WORDS)) 'MUSTAPPROVE
                    (AND (ILESSP (NCHARS (CAR WORDS)) (IMAX 3 (NCHARS (CDR WORDS)))) 'N))
         (if (NLISTP TAIL) then WORDS
           else (\DWIMRPLNODE TAIL (CAR WORDS) (CONS (CDR WORDS) (CDR TAIL)))
                (CAR WORDS)))))

(MISSPELLED?
  (LAMBDA (XWORD REL SPLST FLG TAIL FN)
    (* XWORD if FN accepts it or it is on SPLST; LASTWORD for NIL or an escape; else as FIXSPELL.)
    (if (OR (NULL XWORD) (EQ XWORD (CHARACTER CH.ALTMODE)))
        then (\DWIMPRINT "=")
             (\DWIMPRINT LASTWORD T)
             LASTWORD
      elseif (if FN then (APPLY* FN XWORD) else (FMEMB XWORD (LISTP SPLST))) then XWORD
      else (FIXSPELL XWORD REL SPLST FLG TAIL FN))))

(FNCHECK
  (LAMBDA (FN NOERRORFLG SPELLFLG PROPFLG TAIL)
    (* FN if it names a function, or its respelling. Otherwise an error, or NIL if NOERRORFLG.
       PROPFLG also accepts a name that has only an EXPR property.)
    (LET ((NAME (if (NOT (LITATOM FN)) then NIL
                  elseif (GETD FN) then FN
                  elseif (GETPROP FN 'EXPR) then (AND PROPFLG FN)
                  elseif (GETD (U-CASE FN)) then (U-CASE FN)
                  elseif DWIMFLG
                    then (MISSPELLED? FN NIL (APPEND USERWORDS SPELLINGS2) SPELLFLG NIL (FUNCTION GETD)))))
      (if NAME then (ADDSPELL NAME 0)
                    (AND (LISTP TAIL) (NEQ NAME FN) (\DWIMRPLACA TAIL NAME))
                    NAME
        elseif (NOT NOERRORFLG) then (ERROR FN "not a function" T)))))

(SKOR
  (LAMBDA (XWORD TWORD)
    (* The number of disagreements between two lists of character codes, the first as typed; NIL if they are
       too far apart to compare. Anything but a list counts as empty.)
    (LET* ((SIZE (IPLUS (LENGTH XWORD) (LENGTH TWORD)))
           (CLOSENESS (if (ZEROP SIZE) then 100
                        else (\CLOSENESS (\KEYSOF (PACKC XWORD)) (\KEYSOF (PACKC TWORD))))))
      (AND (IGREATERP CLOSENESS 0) (IQUOTIENT (IPLUS (ITIMES (IDIFFERENCE 100 CLOSENESS) SIZE) 100) 200)))))

(\LETTERCODEP
  (LAMBDA (CODE)
    (AND (IGEQ CODE CH.UPPERA) (ILESSP CODE CH.LBRACKET))))
)

(SETQ FIXSPELLREL 70)
(SETQ FASTYPEFLG NIL)
(SETQ RUNONFLG T)
