(* The pattern match compiler: (match form with pattern), which form:pattern abbreviates.
   A pattern is parsed to a list of elements, each (kind . parts):
     (ANY) (EQ form) (EQUAL form) (LIST elements) (NOT element) (OR elements)   match one element
     (SEGMENT searchflg) (LENGTH n) (AS element)                                match a segment
     (TEST element fn) (SET element var) (REPLACE element form)                 match what element does
     (TAIL var)                                                                 notes the tail here
   It becomes one test. Assignments and replacements wait in \MATCHSETS and \MATCHSTORES until that succeeds.)

(GLOBALVARS PATVARDEFAULT)
(SPECVARS \CLVARS \MATCHTOKENS \MATCHVARS \MATCHSETS \MATCHSTORES \MATCHVALUE)

(\FIELDS MATCHTAIL (WITH PATTERN ARROW . RESULT))
(\FIELDS PATTERNPART (KIND INNER OPERAND))

(DEFINEQ

(\MATCHTRAN
  (LAMBDA (FORM)
    (LET* ((WITH (OR (SOME (CDDR FORM) (FUNCTION (LAMBDA (X) (FMEMB X '(with WITH)))))
                     (\CLFAIL "missing WITH" NIL FORM)))
           (DATUM (\CLFORM (LDIFF (CDR FORM) WITH) FORM))
           (ARROW (MATCHTAIL.ARROW WITH))
           (\CLVARS \CLVARS)
           \MATCHVARS \MATCHSETS \MATCHSTORES \MATCHVALUE
           (PATTERN (\PARSEPATTERN (OR (LISTP (MATCHTAIL.PATTERN WITH)) (\CLFAIL "bad pattern" NIL FORM))))
           (RESULT (COND ((NULL (CDDR WITH)) NIL)
                         ((FMEMB ARROW '(=> ->)) (\CLFORMS (MATCHTAIL.RESULT WITH)))
                         (T (\CLFAIL "bad pattern" NIL FORM))))
           (TEST (\MATCHLIST PATTERN '$$DATUM '$$DATUM)))
      (\REWRITE FORM `(,(CAR FORM) ,DATUM ,(CAR WITH) ,(MATCHTAIL.PATTERN WITH)
                       ,@(AND ARROW (CONS ARROW RESULT))))
      (SETQ RESULT
            (APPEND (REVERSE \MATCHSETS)
                    \MATCHSTORES
                    (COND ((EQ ARROW '->) `((RPLNODE2 $$DATUM ,(MKPROGN RESULT))))
                          (ARROW RESULT)
                          (\MATCHVALUE (LIST \MATCHVALUE))
                          ((NULL \MATCHSTORES) (LIST T)))))
      (CLISPTRAN FORM
                 `((LAMBDA ($$DATUM ,@(REVERSE \MATCHVARS))
                     (COND (,TEST ,@(\WALKEDALL RESULT))))
                   ,DATUM)))))

(\PATTERNTOKENS
  (LAMBDA (PATTERN)
    (* Splits the atoms of PATTERN at the characters _ @ ! ~ = and a leading quote.)
    (COND ((NULL PATTERN) NIL)
          ((NLISTP PATTERN) (\PATTERNTOKENS (LIST '%. PATTERN)))
          ((NOT (AND (CAR PATTERN) (LITATOM (CAR PATTERN))))
           (CONS (CAR PATTERN) (\PATTERNTOKENS (CDR PATTERN))))
          ((EQ (CAR PATTERN) '%')
           (CONS (LIST 'QUOTE (CADR PATTERN)) (\PATTERNTOKENS (CDDR PATTERN))))
          (T (LET* ((X (CAR PATTERN))
                    (CHAR (NTHCHAR X 1))
                    (END (COND ((EQ CHAR '%') (NCHARS X))
                               ((STRPOS "==" X 1 NIL T) 2)
                               ((FMEMB CHAR '(_ @ ! ~ =)) 1)
                               (T (SUB1 (OR (STRPOSL '(_ @) X) (ADD1 (NCHARS X))))))))
               (CONS (COND ((EQ CHAR '%') (LIST 'QUOTE (SUBATOM X 2)))
                           (T (SUBATOM X 1 END)))
                     (\PATTERNTOKENS (\AFTERCHAR X END (CDR PATTERN)))))))))

(\PARSEPATTERN
  (LAMBDA (PATTERN)
    (LET ((\MATCHTOKENS (\PATTERNTOKENS PATTERN)))
      (while \MATCHTOKENS collect (\PARSEELEMENT)))))

(\PATTERNTOKEN
  (LAMBDA NIL
    (if \MATCHTOKENS then (pop \MATCHTOKENS) else (\CLFAIL "a pattern ends too soon"))))

(\PATTERNFORM
  (LAMBDA NIL
    (\CLFORM (LIST (\PATTERNTOKEN)))))

(\ASSIGNMENTAHEADP
  (LAMBDA NIL
    (AND (EQ (CADR \MATCHTOKENS) '_)
         (LITATOM (CAR \MATCHTOKENS))
         (NOT (FMEMB (CAR \MATCHTOKENS) '(& -- NIL)))
         (NOT (\SEGMENTLENGTH (CAR \MATCHTOKENS)))
         (NEQ (CAR \MATCHTOKENS) '$))))

(\SEGMENTLENGTH
  (LAMBDA (X)
    (AND (LITATOM X) (EQ (NTHCHAR X 1) '$) (NEQ X '$) (FIXP (SUBATOM X 2)))))

(\PLACEMARKERP
  (LAMBDA (X)
    (AND (LITATOM X) (EQ (NTHCHAR X 1) '#) (NEQ X '#) (FIXP (SUBATOM X 2)))))

(\PATTERNVARIABLE
  (LAMBDA (VAR)
    (if (\PLACEMARKERP VAR) then (pushnew \MATCHVARS VAR))
    (if (NEQ VAR '*) then (push \CLVARS VAR))
    VAR))

(\PARSEELEMENT
  (LAMBDA NIL
    (if (\ASSIGNMENTAHEADP)
        then (LET ((VAR (pop \MATCHTOKENS)))
               (pop \MATCHTOKENS)
               (LIST 'SET (\PARSEELEMENT) (\PATTERNVARIABLE VAR)))
      else (bind (ELEMENT _ (\PARSEBAREELEMENT))
             do (SELECTQ (CAR \MATCHTOKENS)
                  (@ (pop \MATCHTOKENS)
                     (SETQ ELEMENT (LIST 'TEST ELEMENT (\PATTERNTEST (\PATTERNTOKEN)))))
                  (_ (pop \MATCHTOKENS)
                     (SETQ ELEMENT (LIST 'REPLACE ELEMENT (\PATTERNFORM))))
                  (RETURN ELEMENT))))))

(\PATTERNTEST
  (LAMBDA (X)
    (* The function after an @: a name, a LAMBDA expression, or a form in the variable @.)
    (if (NLISTP X) then X
      elseif (EQ (CAR X) 'LAMBDA) then (CADR (\WALKED (LIST 'FUNCTION X)))
      else (\PATTERNTEST `(LAMBDA (@) ,X)))))

(\PARSEBAREELEMENT
  (LAMBDA NIL
    (LET ((X (\PATTERNTOKEN)))
      (SELECTQ X
        ((& $1) '(ANY))
        ($ '(SEGMENT NIL))
        (-- '(SEGMENT T))
        (= (LIST 'EQUAL (\PATTERNFORM)))
        (== (LIST 'EQ (\PATTERNFORM)))
        (~ (LIST 'NOT (\PARSEBAREELEMENT)))
        (%. (LIST 'AS (\PARSEELEMENT)))
        (! (if (\ASSIGNMENTAHEADP)
               then (PROG1 (LIST 'TAIL (\PATTERNVARIABLE (pop \MATCHTOKENS))) (pop \MATCHTOKENS))
             else (LIST 'AS (\PARSEBAREELEMENT))))
        (if (EQ X '*) then (LIST 'SET '(ANY) X)
          elseif (\MACRO.CONSTANTP X) then (LIST 'EQUAL X)
          elseif (EQ (CAR (LISTP X)) '*ANY*) then (LIST 'OR (\PARSEPATTERN (CDR X)))
          elseif (LISTP X) then (LIST 'LIST (\PARSEPATTERN X))
          elseif (\SEGMENTLENGTH X) then (LIST 'LENGTH (\SEGMENTLENGTH X))
          else (SELECTQ (if (NOT (\PLACEMARKERP X)) then (\LOCALSETTING 'PATVARDEFAULT)
                          elseif (FMEMB X \MATCHVARS) then '=
                          else '_)
                 ((= EQUAL) (LIST 'EQUAL X))
                 ((== EQ) (LIST 'EQ X))
                 ((_ SETQ) (LIST 'SET '(ANY) (\PATTERNVARIABLE X)))
                 ((%' QUOTE) (LIST 'EQUAL (KWOTE X)))
                 (\CLFAIL "ambiguous pattern element" X)))))))

(\MATCHTEMP
  (LAMBDA NIL
    (CAR (push \MATCHVARS (PACK* "$$" (ADD1 (LENGTH \MATCHVARS)))))))

(\BOTH
  (LAMBDA (ONE OTHER)
    (if (EQ ONE T) then OTHER
      elseif (EQ OTHER T) then ONE
      elseif (EQ (CAR (LISTP OTHER)) 'AND) then `(AND ,ONE ,@(CDR OTHER))
      else (LIST 'AND ONE OTHER))))

(\NOTING
  (LAMBDA (VAR FORM)
    `(PROGN (SETQ ,VAR ,FORM) T)))

(\BAREELEMENT
  (LAMBDA (ELEMENT)
    (if (FMEMB (PATTERNPART.KIND ELEMENT) '(TEST SET REPLACE)) then (\BAREELEMENT (PATTERNPART.INNER ELEMENT))
      else ELEMENT)))

(\SEGMENTP
  (LAMBDA (ELEMENT)
    (FMEMB (CAR (\BAREELEMENT ELEMENT)) '(SEGMENT LENGTH AS))))

(\MATCHLIST
  (LAMBDA (ELEMENTS TAIL WHOLE)
    (* The test that ELEMENTS match TAIL, a tail of WHOLE. Both are forms that are cheap to repeat.)
    (LET ((ELEMENT (CAR ELEMENTS)))
      (if (NULL ELEMENTS) then (LIST 'NULL TAIL)
        elseif (EQ (PATTERNPART.KIND ELEMENT) 'TAIL)
          then (\BOTH (\MATCHSET (PATTERNPART.INNER ELEMENT) TAIL) (\MATCHLIST (CDR ELEMENTS) TAIL WHOLE))
        elseif (\SEGMENTP ELEMENT) then (\MATCHSEGMENT ELEMENT (CDR ELEMENTS) TAIL WHOLE)
        else (\BOTH (LIST 'LISTP TAIL)
                    (\BOTH (\MATCHONE ELEMENT (\CXR 'A TAIL))
                           (\MATCHLIST (CDR ELEMENTS) (\CXR 'D TAIL) WHOLE)))))))

(\MATCHONE
  (LAMBDA (ELEMENT X SPAN)
    (* The test that ELEMENT matches the value of X. For a segment, SPAN is (whole start end).)
    (LET ((PART (PATTERNPART.INNER ELEMENT)))
      (SELECTQ (PATTERNPART.KIND ELEMENT)
        (EQ (LIST 'EQ X PART))
        (EQUAL (LIST (if (OR (SMALLP PART) (AND (LISTP PART) (\MACRO.CONSTANTP PART) (LITATOM (CADR PART))))
                         then 'EQ else 'EQUAL)
                     X PART))
        (LIST (\MATCHLIST PART X X))
        (NOT (LIST 'NOT (\MATCHONE PART X)))
        (OR (CONS 'OR (for CHOICE in PART collect (\MATCHONE CHOICE X))))
        (AS (\MATCHONE PART X SPAN))
        (TEST (\BOTH (LIST (PATTERNPART.OPERAND ELEMENT) X) (\MATCHONE PART X SPAN)))
        (SET (\BOTH (\MATCHONE PART X SPAN) (\MATCHSET (PATTERNPART.OPERAND ELEMENT) X)))
        (REPLACE (push \MATCHSTORES (if SPAN then `(\SPLICESEGMENT ,@SPAN ,(PATTERNPART.OPERAND ELEMENT))
                                      else (\STOREFORM X (PATTERNPART.OPERAND ELEMENT))))
                 (\MATCHONE PART X SPAN))
        T))))

(\MATCHSET
  (LAMBDA (VAR X)
    (* A place marker is set at once, for the rest of the pattern to use; a variable, at the end.)
    (if (\PLACEMARKERP VAR) then (\NOTING VAR X)
      elseif (EQ VAR '*) then (push \MATCHSETS (LIST 'SETQ (SETQ \MATCHVALUE (\MATCHTEMP)) X)) T
      else (push \MATCHSETS (LIST 'SETQ VAR X)) T)))

(\MATCHSEGMENT
  (LAMBDA (ELEMENT REST START WHOLE)
    (LET* ((BARE (\BAREELEMENT ELEMENT))
           (SIZE (AND (EQ (CAR BARE) 'LENGTH) (CADR BARE)))
           (END (if SIZE then (\TAILFORM SIZE START) elseif REST then (\MATCHTEMP)))
           (TEST (\MATCHONE ELEMENT
                            (if END then `(LDIFF ,START ,END) else START)
                            (LIST WHOLE START END))))
      (if SIZE
          then (\BOTH (OR (ZEROP SIZE) (LIST 'LISTP (\TAILFORM (SUB1 SIZE) START)))
                      (\BOTH TEST (\MATCHLIST REST END WHOLE)))
        elseif (NULL REST) then TEST
        elseif (AND (EQUAL BARE '(SEGMENT NIL)) (\COMMITSP REST))
          then (\BOTH (\MATCHSEARCH START END
                        (\BOTH (LIST 'LISTP END) (\BOTH (\MATCHONE (CAR REST) (LIST 'CAR END)) TEST)))
                      (\MATCHLIST (CDR REST) (LIST 'CDR END) WHOLE))
        elseif (AND (EQ (CAR BARE) 'SEGMENT) (NULL (CDR REST)) (\ATOMTAILP (CAR REST)))
          then (\MATCHSEARCH START END
                 (\BOTH (LIST 'NLISTP END) (\BOTH TEST (\MATCHLIST REST END WHOLE))))
        else (\MATCHSEARCH START END (\BOTH TEST (\MATCHLIST REST END WHOLE)))))))

(\COMMITSP
  (LAMBDA (REST)
    (* A $ stops for good at the first match of the element after it, unless the end of the list fixes its
       length.)
    (AND (NOT (FMEMB (CAR (\BAREELEMENT (CAR REST))) '(ANY SEGMENT LENGTH AS TAIL)))
         (for ELEMENT in REST thereis (FMEMB (CAR (\BAREELEMENT ELEMENT)) '(SEGMENT AS))))))

(\ATOMTAILP
  (LAMBDA (ELEMENT)
    (* True for a final ! that takes any tail: after a segment it is the atom that ends the list.)
    (AND (EQ (PATTERNPART.KIND ELEMENT) 'AS) (EQ (CAR (\BAREELEMENT (PATTERNPART.INNER ELEMENT))) 'ANY)
         (NEQ (PATTERNPART.KIND (PATTERNPART.INNER ELEMENT)) 'TEST))))

(\MATCHSEARCH
  (LAMBDA (START END TEST)
    `(PROG NIL
           (SETQ ,END ,START)
      $$SEARCH
           (COND (,TEST (RETURN T))
                 ((LISTP ,END) (SETQ ,END (CDR ,END)) (GO $$SEARCH))))))

(\SPLICESEGMENT
  (LAMBDA (WHOLE START END NEW)
    (* Run by a pattern's replacement: puts the list NEW where WHOLE has the segment from START up to END.)
    (if (NEQ START WHOLE) then (RPLACD (NLEFT WHOLE 1 START) (NCONC NEW END))
      else (SETQ NEW (NCONC NEW (if (EQ END WHOLE) then (CONS (CAR END) (CDR END)) else END)))
           (RPLNODE WHOLE (CAR NEW) (CDR NEW)))))
)

(\DEFWORDS '\MATCHTRAN '(match))
(SETQ PATVARDEFAULT '=)
