(* Arrays. A string is an array of characters. Any other is a cell with six pointers:

     0  the elements again, if the kernel's \AREF and \ASET may use them: one dimension, and the type ART-Q
     1  the elements, last subscript varying fastest, in an array of Interlisp
     2  the list of dimensions
     3  the type
     4  the leader, a list; its first element is the fill pointer
     5  the name of the structure that it is, or NIL)

(GLOBALVARS \ZL.ARRAYTYPES)

(SETQ \ARRAYTYPE (\NEWTYPE 'ARRAY 3 3))

(* Each type, with the mask for an element if it holds only small integers.)
(SETQ \ZL.ARRAYTYPES '#
      ((ART-Q) (ART-STRING . 127) (ART-1B . 1) (ART-2B . 3) (ART-4B . 15) (ART-8B . 255) (ART-16B . 65535)))
(MAPC \ZL.ARRAYTYPES (FUNCTION (LAMBDA (TYPE) (APPLY* '\ZL.VARIABLES (LIST (CAR TYPE) (KWOTE (CAR TYPE)))))))

(DEFINEQ

(\ZL.ARRAYP
  (LAMBDA (X)
    (OR (\ZL.TYPEP X \ARRAYTYPE) (AND (STRINGP X) T))))

(\ZL.ARRAY
  (LAMBDA (X)
    (COND ((\ZL.ARRAYP X) X) (T (\ZL.WRONG X "an array")))))

(\ZL.DIMENSIONS
  (LAMBDA (ARRAY)
    (COND ((STRINGP (\ZL.ARRAY ARRAY)) (LIST (NCHARS ARRAY))) (T (\GETPTR ARRAY 2)))))

(\ZL.ARRAYLENGTH
  (LAMBDA (ARRAY)
    (APPLY 'TIMES (\ZL.DIMENSIONS ARRAY))))

(\ZL.LEADER
  (LAMBDA (ARRAY)
    (AND (NOT (STRINGP (\ZL.ARRAY ARRAY))) (\GETPTR ARRAY 4))))

(\ZL.LEADERPLACE
  (LAMBDA (ARRAY I)
    (OR (\ZL.NTHCDR I (\ZL.LEADER ARRAY)) (\ZL.FAIL "~S has no element ~S in a leader." ARRAY I))))

(\ZL.SETLEADER
  (LAMBDA (ARRAY I X)
    (CAR (RPLACA (\ZL.LEADERPLACE ARRAY I) X))))

(\ZL.STRUCTURENAME
  (LAMBDA (X)
    (AND (\ZL.TYPEP X \ARRAYTYPE) (\GETPTR X 5))))

(\ZL.OFFSET
  (LAMBDA (ARRAY SUBSCRIPTS)
    (* The place of an element among them all, counting from 1.)
    (PROG ((DIMENSIONS (\ZL.DIMENSIONS ARRAY)) (REST SUBSCRIPTS) (OFFSET 0))
      NEXT (COND ((NOT (OR DIMENSIONS REST)) (RETURN (ADD1 OFFSET)))
                 ((NOT (AND DIMENSIONS (FIXP (CAR REST)) (IGEQ (CAR REST) 0)
                            (ILESSP (CAR REST) (CAR DIMENSIONS))))
                  (\ZL.FAIL "The subscripts ~S are outside an array with the dimensions ~S." SUBSCRIPTS
                            (\ZL.DIMENSIONS ARRAY))))
          (SETQ OFFSET (IPLUS (ITIMES OFFSET (CAR DIMENSIONS)) (CAR REST)))
          (SETQ DIMENSIONS (CDR DIMENSIONS))
          (SETQ REST (CDR REST))
          (GO NEXT))))

(\ZL.FETCH
  (LAMBDA (ARRAY OFFSET)
    (COND ((STRINGP ARRAY) (NTHCHARCODE ARRAY OFFSET)) (T (ELT (\GETPTR ARRAY 1) OFFSET)))))

(\ZL.STORE
  (LAMBDA (ARRAY OFFSET X)
    (COND ((STRINGP ARRAY) (RPLCHARCODE ARRAY OFFSET (\ZL.CHARACTER X)))
          (T (LET ((MASK (CDR (ASSOC (\GETPTR ARRAY 3) \ZL.ARRAYTYPES))))
               (SETA (\GETPTR ARRAY 1) OFFSET (COND (MASK (LOGAND (\ZL.FIXNUM X) MASK)) (T X))))))
    X))

(\ZL.AREF
  (LAMBDA (ARRAY SUBSCRIPTS)
    (\ZL.FETCH ARRAY (\ZL.OFFSET ARRAY SUBSCRIPTS))))

(\ODDAREF
  (LAMBDA (ARRAY I)
    (\ZL.AREF ARRAY (LIST I))))

(\ODDASET
  (LAMBDA (ARRAY I X)
    (\ZL.STORE ARRAY (\ZL.OFFSET ARRAY (LIST I)) X)))

(\ZL.NEWARRAY
  (LAMBDA (DIMENSIONS TYPE LEADER NAME)
    (OR (ASSOC TYPE \ZL.ARRAYTYPES) (\ZL.WRONG TYPE "an array type"))
    (COND ((AND (EQ TYPE '#ART-STRING) (EQ (LENGTH DIMENSIONS) 1) (NULL LEADER))
           (\NEWSTRING (\ZL.SIZE DIMENSIONS)))
          (T (LET ((ARRAY (\NEWCELL \ARRAYTYPE)))
               (\PUTPTR ARRAY 3 TYPE)
               (\PUTPTR ARRAY 4 LEADER)
               (\PUTPTR ARRAY 5 NAME)
               (\ZL.RESIZE ARRAY DIMENSIONS))))))

(\ZL.SIZE
  (LAMBDA (DIMENSIONS)
    (LET ((SIZE (APPLY 'TIMES (MAPCAR DIMENSIONS (FUNCTION \ZL.INDEX)))))
      (AND (GREATERP SIZE 250000) (\ERROR ER.ARRAYSFULL NIL))
      SIZE)))

(\ZL.RESIZE
  (LAMBDA (ARRAY DIMENSIONS)
    (* Give an array new elements, of which the first are the old ones.)
    (LET* ((SIZE (\ZL.SIZE DIMENSIONS)) (ELEMENTS (\NEWARRAY SIZE 0 0)) (OLD (\GETPTR ARRAY 1))
           (PLAIN (EQ (\GETPTR ARRAY 3) '#ART-Q)))
      (OR PLAIN (\FILLARRAY ELEMENTS 0 SIZE 0))
      (AND OLD (\COPYWORDS OLD 0 ELEMENTS 0 (IMIN SIZE (ARRAYSIZE OLD))))
      (\PUTPTR ARRAY 0 (AND PLAIN (EQ (LENGTH DIMENSIONS) 1) ELEMENTS))
      (\PUTPTR ARRAY 1 ELEMENTS)
      (\PUTPTR ARRAY 2 DIMENSIONS)
      ARRAY)))

(\ZL.LISTARRAY
  (LAMBDA (ARRAY LIMIT)
    (LET (ITEMS)
      (RPTQ (IMIN (\ZL.ARRAYLENGTH ARRAY) (OR LIMIT (\ZL.ARRAYLENGTH ARRAY)))
            (SETQ ITEMS (CONS (\ZL.FETCH ARRAY RPTN) ITEMS)))
      ITEMS)))

(\ZL.FILLARRAY
  (LAMBDA (ARRAY ITEMS)
    (LET ((OFFSET 0))
      (FRPTQ (\ZL.ARRAYLENGTH ARRAY)
             (\ZL.STORE ARRAY (SETQ OFFSET (ADD1 OFFSET)) (OR (CAR ITEMS) (AND (STRINGP ARRAY) 0)))
             (AND (LISTP (CDR ITEMS)) (SETQ ITEMS (CDR ITEMS))))
      ARRAY)))

(\ZL.ARRAYPUSH
  (LAMBDA (ARRAY X)
    (LET ((PLACE (\ZL.INDEX (CAR (\ZL.LEADERPLACE ARRAY 0)))))
      (COND ((ILESSP PLACE (\ZL.ARRAYLENGTH ARRAY))
             (\ASET ARRAY PLACE X)
             (\ZL.SETLEADER ARRAY 0 (ADD1 PLACE))
             PLACE)))))
)

(SETQ \LOADUP.RESIDENT T)

(\ZL.FUNCTIONS

(#AREF (ARRAY &REST SUBSCRIPTS)
  (* An element. Subscripts count from 0.)
  (COND ((AND SUBSCRIPTS (NULL (CDR SUBSCRIPTS))) (\AREF ARRAY (CAR SUBSCRIPTS)))
        (T (\ZL.AREF ARRAY SUBSCRIPTS))))

(#ASET (X ARRAY &REST SUBSCRIPTS)
  (* Store X in an element, and give it.)
  (COND ((AND SUBSCRIPTS (NULL (CDR SUBSCRIPTS))) (\ASET ARRAY (CAR SUBSCRIPTS) X))
        (T (\ZL.STORE ARRAY (\ZL.OFFSET ARRAY SUBSCRIPTS) X))))
)

(SETQ \LOADUP.RESIDENT NIL)

(\ZL.FUNCTIONS

(#MAKE-ARRAY (DIMENSIONS &OPTIONAL &KEY (TYPE '#ART-Q) INITIAL-VALUE (LEADER-LENGTH 0) LEADER-LIST
                         FILL-POINTER
                         NAMED-STRUCTURE-SYMBOL)
  (* A new array with one dimension, or a list of them.)
  (LET ((LEADER (\ZL.COPY (COND (FILL-POINTER (CONS FILL-POINTER (CDR LEADER-LIST))) (T LEADER-LIST)))) ARRAY)
    (FRPTQ (IDIFFERENCE (\ZL.INDEX LEADER-LENGTH) (LENGTH LEADER)) (SETQ LEADER (NCONC1 LEADER NIL)))
    (SETQ ARRAY (\ZL.NEWARRAY (\ZL.COPY (MKLIST DIMENSIONS)) TYPE LEADER NAMED-STRUCTURE-SYMBOL))
    (COND (INITIAL-VALUE (\ZL.FILLARRAY ARRAY (LIST INITIAL-VALUE))) (T ARRAY))))

(#ARRAYP (X) (* T for an array or a string.) (\ZL.ARRAYP X))
(#ARRAY-LENGTH (ARRAY) (* The number of its elements.) (\ZL.ARRAYLENGTH ARRAY))
(#ARRAY-DIMENSIONS (ARRAY) (* The list of its dimensions.) (\ZL.COPY (\ZL.DIMENSIONS ARRAY)))
((#ARRAY-#-DIMS #ARRAY-RANK) (ARRAY) (* How many it has.) (LENGTH (\ZL.DIMENSIONS ARRAY)))
(#ARRAY-TYPE (ARRAY) (* Its type.) (COND ((STRINGP (\ZL.ARRAY ARRAY)) '#ART-STRING) (T (\GETPTR ARRAY 3))))
(#ARRAY-LEADER (ARRAY I) (* An element of its leader.) (CAR (\ZL.LEADERPLACE ARRAY I)))
(#STORE-ARRAY-LEADER (X ARRAY I) (* Make X that element.) (\ZL.SETLEADER ARRAY I X))
(#FILL-POINTER (ARRAY) (* The first element of its leader.) (CAR (\ZL.LEADERPLACE ARRAY 0)))

(#ARRAY-DIMENSION-N (N ARRAY)
  (* Dimension N, counting from 1; for 0, the length of the leader. NIL if there is none.)
  (COND ((EQ N 0) (AND (\ZL.LEADER ARRAY) (LENGTH (\ZL.LEADER ARRAY))))
        (T (CAR (NTH (\ZL.DIMENSIONS ARRAY) (\ZL.INDEX N))))))

(#ARRAY-ACTIVE-LENGTH (ARRAY)
  (* Its fill pointer, or without one its length.)
  (OR (FIXP (CAR (\ZL.LEADER ARRAY))) (\ZL.ARRAYLENGTH ARRAY)))

(#ARRAY-PUSH (ARRAY X)
  (* Store X at the fill pointer, and advance that. The value is the place, or NIL if the array is full.)
  (\ZL.ARRAYPUSH ARRAY X))

(#ARRAY-PUSH-EXTEND (ARRAY X)
  (* The same, making the array longer if need be.)
  (OR (\ZL.ARRAYPUSH ARRAY X)
      (\ZL.ARRAYPUSH (\ZL.RESIZE ARRAY (LIST (IPLUS (ITIMES 2 (CAR (\ZL.LEADER ARRAY))) 8))) X)))

(#ARRAY-POP (ARRAY)
  (* Move the fill pointer back, and give the element there.)
  (LET ((PLACE (SUB1 (\ZL.INDEX (CAR (\ZL.LEADERPLACE ARRAY 0))))))
    (PROG1 (\AREF ARRAY PLACE) (\ZL.SETLEADER ARRAY 0 PLACE))))

(#ADJUST-ARRAY-SIZE (ARRAY SIZE)
  (* Change the length of an array that has one dimension and is no string.)
  (OR (AND (\ZL.TYPEP ARRAY \ARRAYTYPE) (EQ (LENGTH (\GETPTR ARRAY 2)) 1))
      (\ZL.WRONG ARRAY "an adjustable array"))
  (\ZL.RESIZE ARRAY (LIST SIZE)))

(#LISTARRAY (ARRAY &OPTIONAL LIMIT)
  (* A list of its elements, or of so many.)
  (\ZL.LISTARRAY ARRAY LIMIT))

(#FILLARRAY (ARRAY SOURCE)
  (* Fill an array from a list or another array, repeating the last element.)
  (\ZL.FILLARRAY ARRAY (COND ((\ZL.ARRAYP SOURCE) (\ZL.LISTARRAY SOURCE)) (T (\ZL.LIST SOURCE)))))
)

(\ZL.MACROS

(#ARRAYCALL (TYPE ARRAY &REST SUBSCRIPTS)
  (* Maclisp's AREF, whose type is ignored.)
  `(#AREF ,ARRAY ,@SUBSCRIPTS))
)
STOP
