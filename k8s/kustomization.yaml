# kubectl apply -k k8s, once the Secret "atoll" exists. See docs/cluster/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: atoll

resources:
  - namespace.yaml
  - nodes.yaml
  - services.yaml
  - disruption-budget.yaml
  - network-policy.yaml
  # For an outside database, remove this line and change ATOLL_DB below.
  - postgres.yaml

# Set newName to wherever you pushed the image.
images:
  - name: atoll
    newName: atoll
    newTag: 0.1.0

# Any ATOLL_* setting may be added. A change restarts the nodes one at a time.
configMapGenerator:
  - name: atoll
    literals:
      - ATOLL_DB=Host=postgres;Port=5432;Username=atoll;Database=atoll
