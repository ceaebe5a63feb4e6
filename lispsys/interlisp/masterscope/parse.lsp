(* The phrases of Masterscope's commands.

     set        phrase, or sets joined by AND and OR
     phrase     NOT phrase | name | list | (set) | determiner type specification...    any may be left out
     predicate  IS set | verb set | DOES NOT verb set | DOES set verb, or predicates joined by AND and OR

   A set becomes one of
     (NAMES . atoms) (IN form) (@ function) (LIKE pattern) (ANY) (KNOWN) (THOSE) (ON files) (PATH . options)
     (FIELDS records) (BLOCKS word ON files) (BLOCKS word OF functions) (TYPED type set) (WHO set)
     (NOT set) (AND set set) (OR set set) (DOING relation set) (DONE relation set)
   and a predicate becomes the set of which it is true.)

(\FIELDS MSSET (KIND FIRST SECOND THIRD))
(\FIELDS MSRELATION (VERB . MODIFIER))

(SETQ \MS.SYNONYMS NIL)

(* The words still to come; the relations so far, newest first; whether DOES is waiting for its verb.)
(SPECVARS \MS.WORDS \MS.RELATIONS \MS.WANTVERB)

(DEFINEQ

(\MS.SORRY
  (LAMBDA (MESSAGE)
    (\MS.SAY (OR MESSAGE "Sorry, couldn't parse that!"))
    (ERROR!)))

(SETSYNONYM
  (LAMBDA (PHRASE MEANING)
    (* Has Masterscope read the word or words PHRASE as MEANING.)
    (SETQ \MS.SYNONYMS (CONS (CONS (MKLIST PHRASE) (MKLIST MEANING))
                             (REMOVE (SASSOC (MKLIST PHRASE) \MS.SYNONYMS) \MS.SYNONYMS)))
    NIL))

(\MS.WITHSYNONYMS
  (LAMBDA (WORDS SYNONYMS)
    (* A meaning may use any other synonym.)
    (bind SYNONYM while (LISTP WORDS)
       join (COND ((SETQ SYNONYM (for S in SYNONYMS
                                    thereis (AND (CAR S) (NTH WORDS (LENGTH (CAR S)))
                                                 (for A in (CAR S) as B in WORDS always (EQ A B)))))
                   (SETQ WORDS (CDR (NTH WORDS (LENGTH (CAR SYNONYM)))))
                   (\MS.WITHSYNONYMS (CDR SYNONYM) (REMOVE SYNONYM SYNONYMS)))
                  (T (LIST (pop WORDS)))))))

(\MS.VERBFORMS
  (LAMBDA (WORD)
    (* The verb that WORD is a form of, with its other forms: as in CALL, CALLS, CALLING, CALLED.)
    (for FORMS in '((CALL CALLS CALLING CALLED) (USE USES USING USED) (SET SETS SETTING SET)
                    (BIND BINDS BINDING BOUND) (SMASH SMASHES SMASHING SMASHED) (TEST TESTS TESTING TESTED)
                    (REFERENCE REFERENCES REFERENCING REFERENCED REF REFS) (FETCH FETCHES FETCHING FETCHED)
                    (REPLACE REPLACES REPLACING REPLACED) (CREATE CREATES CREATING CREATED)
                    (CONTAIN CONTAINS CONTAINING CONTAINED) (DECLARE DECLARES DECLARING DECLARED))
       thereis (FMEMB WORD FORMS))))

(\MS.TENSE
  (LAMBDA (WORDS)
    (* DOING or DONE if the first word is a participle, VERB if it is another form of a verb.)
    (LET ((FORMS (\MS.VERBFORMS (CAR WORDS))))
      (COND ((NULL FORMS) NIL)
            ((EQ (CAR WORDS) (EXP.ARG2 FORMS)) 'DOING)
            ((NEQ (CAR WORDS) (EXP.ARG3 FORMS)) 'VERB)
            ((NEQ (CAR WORDS) 'SET) 'DONE)
            (T (* SET is a participle unless an object follows, or DOES needs it.)
               (AND (\MS.SCOPEWORD (CADR WORDS)) (pop WORDS))
               (COND ((FMEMB (CADR WORDS) '(BY IN)) 'DONE)
                     ((OR \MS.WANTVERB (NOT (FMEMB (CADR WORDS) '(NIL AND OR IS ARE)))) 'VERB)
                     (T 'DONE)))))))

(\MS.SCOPEWORD
  (LAMBDA (WORD)
    (SELECTQ WORD ((FREELY FREE) 'FREELY) ((LOCALLY LOCAL) 'LOCALLY) NIL)))

(\MS.TYPEWORD
  (LAMBDA (WORD)
    (SELECTQ WORD
      ((FUNCTIONS FUNCTION FNS FN) 'FNS)
      ((VARIABLES VARIABLE VARS VAR) 'VARS)
      ((PROPERTIES PROPERTY PROPS PROP PROPNAMES PROPNAME) 'PROPS)
      ((RECORDS RECORD) 'RECORDS)
      ((FIELDS FIELD) 'FIELDS)
      ((FILES FILE) 'FILES)
      ((I.S.OPRS I.S.OPR) 'I.S.OPRS)
      NIL)))

(\MS.BLOCKWORDP
  (LAMBDA (WORD)
    (FMEMB WORD '(ENTRIES GLOBALVARS SPECVARS LOCALVARS LOCALFREEVARS FREEVARS BLKFNS BLOCKFNS BLKAPPLYFNS
                  RETFNS))))

(\MS.PEEK
  (LAMBDA NIL
    (* The next word. A modifier may stand anywhere after its verb, so any that comes first is taken here.)
    (bind MODIFIER while (AND \MS.RELATIONS (SETQ MODIFIER (\MS.MODIFIER)))
       do (\STORE (MSRELATION.MODIFIER
                    (OR (for RELATION in \MS.RELATIONS
                           thereis (AND (NULL (MSRELATION.MODIFIER RELATION))
                                        (\MS.TABLES (CONS (MSRELATION.VERB RELATION) MODIFIER))))
                        (\MS.SORRY)))
                  MODIFIER))
    (CAR \MS.WORDS)))

(\MS.MODIFIER
  (LAMBDA NIL
    (SELECTQ (CAR \MS.WORDS)
      ((SOMEHOW DIRECTLY INDIRECTLY NOTUSE) (pop \MS.WORDS))
      (FOR (pop \MS.WORDS) (pop \MS.WORDS))
      (AS (pop \MS.WORDS)
          (AND (FMEMB (CAR \MS.WORDS) '(A AN)) (pop \MS.WORDS))
          (PROG1 (OR (\MS.TYPE)
                     (SELECTQ (pop \MS.WORDS)
                       (CLISP 'I.S.OPRS)
                       (PREDICATE 'PREDICATE)
                       ((LOCALVAR LOCALVARS) 'LOCALVARS)
                       ((SPECVAR SPECVARS) 'SPECVARS)
                       (\MS.SORRY)))
                 (AND (EQ (CAR \MS.WORDS) 'WORD) (pop \MS.WORDS))))
      (AND (\MS.SCOPEWORD (CAR \MS.WORDS)) (\MS.SCOPEWORD (pop \MS.WORDS))))))

(\MS.TYPE
  (LAMBDA NIL
    (* Takes the words of a type, such as RECORD FIELD NAMES, if they come next.)
    (bind TYPE while (AND (\MS.TYPEWORD (CAR \MS.WORDS))
                          (OR (NULL TYPE)
                              (AND (EQ TYPE 'RECORDS) (EQ (\MS.TYPEWORD (CAR \MS.WORDS)) 'FIELDS)))
                          (NEQ (CADR \MS.WORDS) 'OF))
       do (SETQ TYPE (\MS.TYPEWORD (pop \MS.WORDS)))
       finally (AND TYPE (FMEMB (CAR \MS.WORDS) '(NAME NAMES)) (pop \MS.WORDS))
               (RETURN TYPE))))

(\MS.TAKE
  (LAMBDA (WORDS)
    (* Takes the next word, if it is one of these.)
    (AND (FMEMB (\MS.PEEK) (MKLIST WORDS)) (pop \MS.WORDS))))

(\MS.NEXT
  (LAMBDA NIL
    (COND (\MS.WORDS (pop \MS.WORDS)) (T (\MS.SORRY)))))

(\MS.END
  (LAMBDA (RESULT)
    (\MS.PEEK)
    (COND (\MS.WORDS (\MS.SORRY)) (T RESULT))))

(\MS.RELATION
  (LAMBDA NIL
    (CAR (push \MS.RELATIONS (LIST (CAR (OR (\MS.VERBFORMS (\MS.NEXT)) (\MS.SORRY))))))))

(\MS.SET
  (LAMBDA (TYPE OUTER)
    (* A set of that type, within phrases of the types OUTER. AND or OR joins what follows to the outermost
       phrase of its type, and a bare name to the innermost.)
    (PROG ((SET (\MS.PHRASE TYPE OUTER)) NEXT)
      LP  (OR (FMEMB (\MS.PEEK) '(AND OR)) (RETURN SET))
          (SETQ NEXT (\MS.TYPEAHEAD (CDR \MS.WORDS)))
          (AND (OR (EQ NEXT 'VERB) (AND NEXT (FMEMB NEXT OUTER))) (RETURN SET))
          (SETQ SET (LIST (pop \MS.WORDS) SET (\MS.PHRASE TYPE OUTER)))
          (GO LP))))

(\MS.TYPEAHEAD
  (LAMBDA (WORDS)
    (* The type of the phrase that begins WORDS, if its first words tell; VERB for a predicate.)
    (while (FMEMB (CAR WORDS) '(NOT ANY THE)) do (pop WORDS))
    (SELECTQ (\MS.TENSE WORDS)
      (VERB 'VERB)
      (DOING (\MS.SUBJECTTYPE (\MS.VERBFORMS (CAR WORDS))))
      (DONE (OR (\MS.OBJECTTYPE (LIST (CAR (\MS.VERBFORMS (CAR WORDS))))) 'VARS))
      (SELECTQ (CAR WORDS)
        ((IS ARE DOES DO) 'VERB)
        (KNOWN 'FNS)
        (\MS.TYPEWORD (CAR WORDS))))))

(\MS.PHRASE
  (LAMBDA (TYPE OUTER)
    (COND ((\MS.TAKE 'NOT) (LIST 'NOT (\MS.PHRASE TYPE OUTER)))
          (T (LET* ((DETERMINER (\MS.TAKE '(WHO WHOM WHICH WHAT ANY THE)))
                    (OWNTYPE (PROGN (\MS.PEEK) (\MS.TYPE)))
                    (SET (COND ((\MS.SPECIFICATIONS (OR OWNTYPE TYPE) OUTER (NOT (OR DETERMINER OWNTYPE))))
                               ((AND (OR OWNTYPE DETERMINER)
                                     (NOT (\MS.NAMENEXTP (OR OWNTYPE (EQ DETERMINER 'THE)))))
                                (LIST 'ANY))
                               (T (\MS.NAMES TYPE)))))
               (AND OWNTYPE (SETQ SET (LIST 'TYPED OWNTYPE SET)))
               (COND ((FMEMB DETERMINER '(NIL ANY THE)) SET) (T (LIST 'WHO SET))))))))

(\MS.NAMENEXTP
  (LAMBDA (BARE)
    (* True if a list comes next; or, if BARE, a word that means nothing else.)
    (LET ((WORD (\MS.PEEK)))
      (OR (LISTP WORD)
          (AND BARE WORD (NOT (\MS.KEYWORDP WORD)) (NOT (\MS.VERBFORMS WORD))
               (NOT (\CLWORD WORD 'FORWORD)))))))

(\MS.KEYWORDP
  (LAMBDA (WORD)
    (FMEMB WORD '(IS ARE DOES DO AND OR NOT BY FROM TO AVOIDING AMONG NOTRACE SEPARATE LINELENGTH))))

(\MS.NAMES
  (LAMBDA (TYPE)
    (LET ((WORD (\MS.NEXT)))
      (COND ((NLISTP WORD) (COND ((\MS.KEYWORDP WORD) (\MS.SORRY)) (T (LIST 'NAMES WORD))))
            ((EQ (CAR WORD) 'QUOTE) (CONS 'NAMES (MKLIST (EXP.ARG1 WORD))))
            ((OR (INTERSECTION '(AND OR NOT ANY ON IN @ LIKE) WORD) (FMEMB (\MS.TENSE WORD) '(DOING DONE)))
             (LET ((\MS.WORDS (\MS.WITHSYNONYMS WORD \MS.SYNONYMS)))
               (\MS.END (\MS.SET TYPE))))
            (T (CONS 'NAMES WORD))))))

(\MS.SPECIFICATIONS
  (LAMBDA (TYPE OUTER FIRST)
    (* As many as follow each other, all of which must hold.)
    (bind SET NEXT while (SETQ NEXT (\MS.SPECIFICATION TYPE OUTER (AND FIRST (NULL SET))))
       do (SETQ SET (COND (SET (LIST 'AND SET NEXT)) (T NEXT)))
       finally (RETURN SET))))

(\MS.SPECIFICATION
  (LAMBDA (TYPE OUTER FIRST)
    (LET* ((WORD (\MS.PEEK)) (TENSE (\MS.TENSE \MS.WORDS)))
      (COND ((FMEMB TENSE '(DOING DONE)) (\MS.PARTICIPLE TENSE TYPE OUTER))
            ((AND (\MS.BLOCKWORDP WORD) (FMEMB (CADR \MS.WORDS) '(ON OF)))
             (LIST 'BLOCKS (pop \MS.WORDS) (CAR \MS.WORDS)
                   (\MS.SET (COND ((EQ (pop \MS.WORDS) 'ON) 'FILES) (T 'FNS)) (CONS TYPE OUTER))))
            ((AND (EQ (\MS.TYPEWORD WORD) 'FIELDS) (EQ (CADR \MS.WORDS) 'OF))
             (SETQ \MS.WORDS (CDDR \MS.WORDS))
             (LIST 'FIELDS (\MS.SET 'RECORDS (CONS 'FIELDS OUTER))))
            ((AND (EQ WORD 'NOT) (NOT FIRST) (NEQ (\MS.TYPEAHEAD \MS.WORDS) 'VERB))
             (pop \MS.WORDS)
             (LIST 'NOT (\MS.PHRASE TYPE OUTER)))
            ((NOT (\MS.TAKE '(IN @ LIKE KNOWN THOSE THAT ON))) NIL)
            (T (SELECTQ WORD
                 ((IN @ LIKE) (LIST WORD (\MS.NEXT)))
                 (THAT (\MS.CLAUSE TYPE (CONS (OR TYPE 'FNS) OUTER)))
                 (ON (AND (EQ (CAR \MS.WORDS) 'THE) (EQ (CADR \MS.WORDS) 'PATH) (pop \MS.WORDS))
                     (COND ((\MS.TAKE '(PATH PATHS)) (CONS 'PATH (\MS.PATHOPTIONS (CONS 'FNS OUTER))))
                           (T (LIST 'ON (\MS.SET 'FILES (APPEND '(FNS VARS RECORDS) OUTER))))))
                 (LIST WORD)))))))

(\MS.PARTICIPLE
  (LAMBDA (TENSE TYPE OUTER)
    (LET ((RELATION (\MS.RELATION)))
      (\MS.PEEK)
      (LIST TENSE RELATION
            (COND ((EQ TENSE 'DOING)
                   (\MS.SET (\MS.OBJECTTYPE RELATION) (CONS (\MS.SUBJECTTYPE RELATION) OUTER)))
                  ((\MS.TAKE '(BY IN))
                   (\MS.SET (\MS.SUBJECTTYPE RELATION)
                            (CONS (OR TYPE (\MS.OBJECTTYPE RELATION) 'VARS) OUTER)))
                  (T (LIST 'ANY)))))))

(\MS.PREDICATE
  (LAMBDA (TYPE)
    (bind (SET _ (\MS.CLAUSE TYPE)) while (FMEMB (\MS.PEEK) '(AND OR))
       do (SETQ SET (LIST (pop \MS.WORDS) SET (\MS.CLAUSE TYPE)))
       finally (RETURN SET))))

(\MS.CLAUSE
  (LAMBDA (TYPE OUTER)
    (COND ((\MS.TAKE '(IS ARE)) (\MS.SET TYPE OUTER))
          ((AND (\MS.TAKE '(DOES DO)) (NEQ (\MS.PEEK) 'NOT))
           (LET* ((SUBJECT (\MS.SUBJECT)) (NEGATED (\MS.TAKE 'NOT)) (SET (LIST 'DONE (\MS.RELATION) SUBJECT)))
             (COND (NEGATED (LIST 'NOT SET)) (T SET))))
          ((\MS.TAKE 'NOT) (LIST 'NOT (\MS.CLAUSE TYPE OUTER)))
          (T (LET ((RELATION (\MS.RELATION)))
               (\MS.PEEK)
               (LIST 'DOING RELATION (\MS.SET (\MS.OBJECTTYPE RELATION) OUTER)))))))

(\MS.SUBJECT
  (LAMBDA NIL
    (LET ((\MS.WANTVERB T))
      (\MS.SET))))

(\MS.PATHOPTIONS
  (LAMBDA (OUTER)
    (* An association list, in the order given.)
    (bind WORD while (SETQ WORD (\MS.TAKE '(FROM TO AVOIDING AMONG NOTRACE SEPARATE LINELENGTH)))
       collect (SELECTQ WORD
                 (LINELENGTH (CONS WORD (OR (SMALLP (\MS.NEXT)) (\MS.SORRY))))
                 (AMONG (CONS 'AVOIDING (LIST 'NOT (\MS.SET 'FNS OUTER))))
                 (CONS WORD (\MS.SET 'FNS OUTER))))))
)
STOP
