repo:
  namespace: anisovsp
  api: v2.0
