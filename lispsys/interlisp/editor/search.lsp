(* The patterns of the editor, and the commands that search and substitute.

   An escape in an atom or a string matches any characters; two at its end match
   whatever is spelled nearly the same. EDITFPAT turns such a pattern into a list:
   an escape and the characters, or a double escape and the name.

   A search goes in the order of printing, and builds the chain as it goes. It
   looks for \PATTERN, passes over \MISSES matches, and does not accept the place
   where it began if that is in \AVOID. It goes to the end of any list, and never into
   a list that it is already in. MAXLEVEL limits the depth of nesting, and how far
   it follows a circular list.)

(SPECVARS L COM LASTAIL UNFIND UNDOLST1 EDITCHANGES \PATTERN \MISSES \AVOID \MATCHED UPFINDFLG)
(GLOBALVARS MAXLEVEL EDITQUIETFLG \ALTMODE \ALTMODES)

(SETQ MAXLEVEL 300)
(SETQ UPFINDFLG T)
(SETQ EDITQUIETFLG NIL)
(SETQ \MATCHED NIL)
(SETQ \ALTMODE (CHARACTER CH.ALTMODE))
(SETQ \ALTMODES (PACK* \ALTMODE \ALTMODE))

(DEFINEQ

(\TEXTP
  (LAMBDA (X)
    (OR (LITATOM X) (STRINGP X))))

(\WILDP
  (LAMBDA (X)
    (AND (\TEXTP X) (STRPOS \ALTMODE X))))

(\ANYWHERE
  (LAMBDA (X)
    (* The pattern for whatever has the characters of X in it.)
    (CONCAT \ALTMODE (OR X "") \ALTMODE)))

(EDITFPAT
  (LAMBDA (PAT)
    (* A copy of PAT in the form that EDIT4E takes.)
    (COND ((LISTP PAT)
           (bind ITEMS while (AND (LISTP PAT) (NOT (MEMB (CAR PAT) '(== @))))
              do (push ITEMS (EDITFPAT (pop PAT)))
              finally (RETURN (NCONC (DREVERSE ITEMS) (OR (LISTP PAT) (EDITFPAT PAT))))))
          ((OR (NOT (\WILDP PAT)) (EQ PAT \ALTMODE) (EQ PAT \ALTMODES)) PAT)
          ((AND (STRPOS \ALTMODES PAT -2) (NEQ (NTHCHAR PAT 1) \ALTMODE))
           (LIST \ALTMODES (SUBATOM PAT 1 -3)))
          (T (CONS \ALTMODE (UNPACK PAT))))))

(EDIT4E
  (LAMBDA (PAT X)
    (* True if the pattern PAT matches X.)
    (PROG NIL
      NEXT (RETURN (COND ((OR (EQ PAT X) (EQ PAT '&)) T)
                         ((NLISTP PAT) (EQUAL PAT X))
                         ((EQ (CAR PAT) \ALTMODE)
                          (AND (\TEXTP X) (\MATCHCHARS (CDR PAT) (UNPACK X)) (SETQ \MATCHED X) T))
                         ((EQ (CAR PAT) \ALTMODES)
                          (AND (\TEXTP X) (CHOOZ (CADR PAT) 70 (LIST X)) (SETQ \MATCHED X) T))
                         (T (SELECTQ (CAR PAT)
                              (*ANY* (AND (for CHOICE in (CDR PAT) thereis (EDIT4E CHOICE X)) T))
                              (== (EQ (CDR PAT) X))
                              (@ (APPLY* (CADR PAT) X))
                              (-- (COND ((OR (NULL (CDR PAT)) (EDIT4E (CDR PAT) X)) T)
                                        ((LISTP X) (SETQ X (CDR X)) (GO NEXT))))
                              (COND ((AND (LISTP X) (EDIT4E (CAR PAT) (CAR X)))
                                     (SETQ PAT (CDR PAT))
                                     (SETQ X (CDR X))
                                     (GO NEXT))))))))))

(\MATCHCHARS
  (LAMBDA (PAT CHARS)
    (* Matches two lists of characters. The value is NIL, or a list of the string
       that each escape took, as little as would do, and a final T.)
    (PROG ((REST CHARS) PIECES)
           (COND ((NULL PAT) (RETURN (AND (NULL CHARS) '(T))))
                 ((NEQ (CAR PAT) \ALTMODE)
                  (RETURN (AND (EQ (CAR PAT) (CAR CHARS)) (\MATCHCHARS (CDR PAT) (CDR CHARS))))))
      NEXT (COND ((SETQ PIECES (\MATCHCHARS (CDR PAT) REST))
                  (RETURN (CONS (CONCATLIST (LDIFF CHARS REST)) PIECES)))
                 (REST (SETQ REST (CDR REST)) (GO NEXT))))))

(\TAILPATTERNP
  (LAMBDA (PAT)
    (EQ (CAR (LISTP PAT)) '...)))

(\MATCHTAIL
  (LAMBDA (PAT TAIL)
    (* True if PAT matches TAIL as a tail: any that ends a list in an atom, but
       otherwise only one that begins with three dots.)
    (COND ((\TAILPATTERNP PAT) (EDIT4E (CDR PAT) TAIL))
          (T (AND TAIL (NLISTP TAIL) (EDIT4E PAT TAIL))))))

(\TRYTAIL
  (LAMBDA (TAIL CHAIN)
    (* The chain of a proper tail, if that is what the search is after.)
    (AND (\MATCHTAIL \PATTERN TAIL) (\ACCEPT TAIL (CONS TAIL CHAIN)))))

(\TRYELEMENT
  (LAMBDA (TAIL CHAIN)
    (* The same for the first element of TAIL. An atom is given by its tail.)
    (AND (NOT (\TAILPATTERNP \PATTERN))
         (EDIT4E \PATTERN (CAR TAIL))
         (\ACCEPT TAIL (COND ((OR (LISTP (CAR TAIL)) (NOT UPFINDFLG)) (CONS (CAR TAIL) CHAIN))
                             ((EQ TAIL (CAR CHAIN)) CHAIN)
                             (T (CONS TAIL CHAIN)))))))

(\ACCEPT
  (LAMBDA (TAIL CHAIN)
    (COND ((AND \AVOID (EQ (CAR CHAIN) (CAR \AVOID)) (LISTP (CAR CHAIN))) NIL)
          ((IGREATERP \MISSES 0) (SETQ \MISSES (SUB1 \MISSES)) NIL)
          (T (SETQ LASTAIL TAIL) CHAIN))))

(\TOODEEP
  (LAMBDA (DEPTH COUNT TAIL)
    (* True, with a message, if a search must give up at TAIL, which is after COUNT elements of a list at that
       DEPTH.)
    (AND MAXLEVEL
         (OR (IGREATERP DEPTH MAXLEVEL) (AND (EQ COUNT MAXLEVEL) (\ENDLESSLISTP TAIL)))
         (PROGN (\EDITSAY "maxlevel exceeded.") T))))

(\ENDLESSLISTP
  (LAMBDA (X)
    (bind (SLOW _ X) while (LISTP (CDR (LISTP X)))
       do (SETQ X (CDDR X))
          (SETQ SLOW (CDR SLOW))
          (AND (EQ X SLOW) (RETURN T)))))

(\SEARCH
  (LAMBDA (TAIL CHAIN DEPTH)
    (* Searches TAIL, a tail of the first link of CHAIN. With no DEPTH, it does not go into the elements.)
    (PROG ((COUNT 0) FOUND)
      NEXT (COND ((AND (NEQ TAIL (CAR CHAIN)) (SETQ FOUND (\TRYTAIL TAIL CHAIN))))
                 ((OR (NLISTP TAIL) (\TOODEEP (OR DEPTH 0) COUNT TAIL)))
                 ((SETQ FOUND (\TRYELEMENT TAIL CHAIN)))
                 ((AND DEPTH (\NEWLISTP (CAR TAIL) CHAIN)
                       (SETQ FOUND (\SEARCH (CAR TAIL) (CONS (CAR TAIL) CHAIN) (ADD1 DEPTH)))))
                 (T (SETQ TAIL (CDR TAIL))
                    (SETQ COUNT (ADD1 COUNT))
                    (GO NEXT)))
           (RETURN FOUND))))

(\NEWLISTP
  (LAMBDA (X CHAIN)
    (AND (LISTP X) (NOT (FMEMB X CHAIN)))))

(\SEARCHON
  (LAMBDA (CHAIN)
    (* Searches whatever is printed after the first link.)
    (AND (CDR CHAIN)
         (OR (AND (NOT (\TAILCHAINP CHAIN)) (\SEARCH (CDR (\PLACE CHAIN)) (CDR CHAIN) 0))
             (\SEARCHON (CDR CHAIN))))))

(\SEARCHBACK
  (LAMBDA (CHAIN END DEPTH)
    (* Searches the first link backward, from just before its tail END.)
    (PROG ((TAIL (CAR CHAIN)) (COUNT 0) TAILS FOUND)
      LIST (COND ((AND (LISTP TAIL) (NEQ TAIL END) (NOT (\TOODEEP DEPTH COUNT TAIL)))
                  (SETQ TAILS (CONS TAIL TAILS))
                  (SETQ TAIL (CDR TAIL))
                  (SETQ COUNT (ADD1 COUNT))
                  (GO LIST)))
           (AND TAILS (NULL END) (SETQ FOUND (\TRYTAIL TAIL CHAIN)))
      NEXT (COND ((OR FOUND (NULL TAILS)) (RETURN FOUND)))
           (SETQ TAIL (CAR TAILS))
           (SETQ FOUND (OR (AND (\NEWLISTP (CAR TAIL) CHAIN)
                                (\SEARCHBACK (CONS (CAR TAIL) CHAIN) NIL (ADD1 DEPTH)))
                           (\TRYELEMENT TAIL CHAIN)
                           (AND (CDR TAILS) (\TRYTAIL TAIL CHAIN))))
           (SETQ TAILS (CDR TAILS))
           (GO NEXT))))

(\SEARCHBEFORE
  (LAMBDA (CHAIN)
    (* Searches backward whatever begins before the first link.)
    (AND (CDR CHAIN)
         (OR (\SEARCHBACK (CDR CHAIN) (\PLACE CHAIN) 0)
             (AND (NOT (\TAILCHAINP (CDR CHAIN))) (\TRYLINK (CDR CHAIN)))
             (\SEARCHBEFORE (CDR CHAIN))))))

(\TRYLINK
  (LAMBDA (CHAIN)
    (* CHAIN, if its first link is what the search is after.)
    (AND (COND ((\TAILCHAINP CHAIN) (\MATCHTAIL \PATTERN (CAR CHAIN)))
               (T (EDIT4E \PATTERN (CAR CHAIN))))
         (\ACCEPT LASTAIL CHAIN))))

(\FOUND
  (LAMBDA (PAT CHAIN)
    (* Ends a search for PAT at CHAIN, and tells what an escape matched.)
    (OR CHAIN (\EDITFAIL PAT))
    (COND ((AND \MATCHED (NOT EDITQUIETFLG))
           (PRIN1 "=" T)
           (PRINT \MATCHED T T)))
    (\EDITJUMP CHAIN)))

(\EDITFIND
  (LAMBDA (PAT HOW)
    (* Finds PAT. HOW is N for the next match, T for the first from here on, a
       number for that one of those, or NIL for the top level of the current
       expression.)
    (PROG ((\PATTERN (EDITFPAT PAT))
           (\MISSES (COND ((FIXP HOW) (SUB1 HOW)) (T 0)))
           (\AVOID (AND (EQ HOW 'N) L))
           \MATCHED)
          (\FOUND PAT (COND ((NULL HOW) (\SEARCH (CAR L) L NIL))
                            ((AND (NEQ HOW 'N) (\TRYLINK L)))
                            ((\SEARCH (CAR L) L 0))
                            (T (\SEARCHON L)))))))

(\EDITFINDNEXT
  (LAMBDA (PAT)
    (* The command F. An atom among the elements here is preferred to one inside an earlier element.)
    (PROG ((TAIL (AND (NLISTP PAT) (LISTP (CAR L)) (NOT (\ENDLESSLISTP (CAR L))) (MEMB PAT (CDAR L)))))
      (COND (TAIL (\EDITJUMP (CONS (COND (UPFINDFLG TAIL) (T PAT)) L))
                  (SETQ LASTAIL TAIL))
            (T (\EDITFIND PAT 'N))))))

(\EDITFINDBACK
  (LAMBDA (PAT WITHIN)
    (* Finds PAT backward. At the top, or if WITHIN, the current expression counts.)
    (PROG ((\PATTERN (EDITFPAT PAT)) (\MISSES 0) (START L) \AVOID \MATCHED)
          (OR WITHIN (NULL (CDR L)) (SETQ \AVOID L))
          (\FOUND PAT (OR (AND (NULL \AVOID) (\SEARCHBACK L NIL 0))
                          (\SEARCHBEFORE L)))
          (SETQ UNFIND START))))

(EDITFINDP
  (LAMBDA (X PAT FLG)
    (* T if PAT matches X or any part of it. With FLG, PAT came from EDITFPAT.)
    (PROG ((\PATTERN (COND (FLG PAT) (T (EDITFPAT PAT)))) (\MISSES 0) \AVOID \MATCHED LASTAIL)
          (RETURN (AND (OR (EDIT4E \PATTERN X) (\SEARCH X (LIST X) 0)) T)))))

(\EDITSUBSTITUTE
  (LAMBDA (OLD NEW ONCE)
    (* Replaces each match of OLD in the current expression, or just the next one.)
    (PROG ((\PATTERN (EDITFPAT OLD)) (\MISSES 0) (UPFINDFLG NIL) \AVOID \MATCHED CHAIN)
          (COND ((NOT ONCE) (OR (\REPLACEALL NEW (CAR L) 0) (\EDITFAIL OLD)))
                ((SETQ CHAIN (OR (AND (NLISTP (CAR L)) (\TRYLINK L)) (\SEARCH (CAR L) L 0) (\SEARCHON L)))
                 (SETQ L CHAIN)
                 (\EDITHERE ': (LIST (\REPLACEMENT NEW (\ELEMENT L)))))
                (T (\EDITFAIL OLD))))))

(\REPLACEALL
  (LAMBDA (NEW TAIL DEPTH)
    (* True if anything in the list TAIL was replaced.)
    (PROG ((COUNT 0) CHANGED)
      NEXT (COND ((OR (NLISTP TAIL) (\TOODEEP DEPTH COUNT TAIL)) (RETURN CHANGED))
                 ((AND (NOT (\TAILPATTERNP \PATTERN)) (EDIT4E \PATTERN (CAR TAIL)))
                  (SETQ CHANGED (\EDITSMASH TAIL (\REPLACEMENT NEW (CAR TAIL)) (CDR TAIL))))
                 ((\NEWLISTP (CAR TAIL) L)
                  (PROG ((L (CONS (CAR TAIL) L)))
                    (AND (\REPLACEALL NEW (CAR TAIL) (ADD1 DEPTH)) (SETQ CHANGED T)))))
           (AND (\MATCHTAIL \PATTERN (CDR TAIL))
                (RETURN (\EDITSMASH TAIL (CAR TAIL) (\REPLACEMENT NEW (CDR TAIL)))))
           (SETQ TAIL (CDR TAIL))
           (SETQ COUNT (ADD1 COUNT))
           (GO NEXT))))

(\REPLACEMENT
  (LAMBDA (NEW OLD)
    (* A copy of NEW, to replace OLD. Its escapes stand for what those of \PATTERN
       matched; or, if that is not a pattern of characters, for all of OLD.)
    (PROG ((PIECES (AND (EQ (CAR (LISTP \PATTERN)) \ALTMODE) (\MATCHCHARS (CDR \PATTERN) (UNPACK OLD))))
           RESULT)
          (SETQ RESULT (\FILLIN NEW OLD (LIST PIECES)))
          (COND ((AND (NOT EDITQUIETFLG) (OR PIECES (NOT (EQUAL RESULT NEW))))
                 (PRIN2 OLD T T)
                 (PRIN1 "->" T)
                 (PRINT RESULT T T)))
          (RETURN RESULT))))

(\FILLIN
  (LAMBDA (NEW OLD PTR)
    (* The CAR of PTR has the pieces that no escape has yet taken.)
    (COND ((LISTP NEW)
           (NCONC (for X in NEW collect (\FILLIN X OLD PTR)) (\FILLIN (CDR (LAST NEW)) OLD PTR)))
          ((NOT (\WILDP NEW)) NEW)
          ((AND (EQ NEW \ALTMODE) (NULL (CAR PTR))) (COPY OLD))
          (T (SETQ NEW (CONCATLIST (MAPCAR (UNPACK NEW)
                                           (FUNCTION (LAMBDA (CHAR)
                                                       (COND ((NEQ CHAR \ALTMODE) CHAR)
                                                             ((NULL (CAR PTR)) OLD)
                                                             ((EQ (CAAR PTR) T) "")
                                                             (T (PROG1 (CAAR PTR)
                                                                       (RPLACA PTR (CDAR PTR))))))))))
             (COND ((STRINGP OLD) NEW)
                   (T (MKATOM NEW)))))))

(ESUBST
  (LAMBDA (NEW OLD EXPR ERRORFLG CHARFLG)
    (* Changes EXPR as the command R would, or RC if CHARFLG is true. If OLD is not
       there it calls ERROR!, and says so first if ERRORFLG is true.)
    (PROG ((L (LIST (OR (LISTP EXPR) (LIST EXPR)))) UNDOLST1 EDITCHANGES COM)
          (COND ((NLSETQ (COND (CHARFLG (\EDITSUBSTITUTE (\ANYWHERE OLD) (\ANYWHERE NEW)))
                               (T (\EDITSUBSTITUTE OLD NEW))))
                 (RETURN (OR (LISTP EXPR) (CAAR L))))
                (ERRORFLG (PRIN2 OLD T T)
                          (\EDITSAY "  ?")))
          (ERROR!))))
)

(LOCALVARS L COM)
STOP
